"""Where the figures are published."""

UN_COMMIT = "490f4091c7f63126cf1a17bdbab2437a4099c336"
UN_URL = f"https://raw.githubusercontent.com/PPgp/wpp2024/{UN_COMMIT}/data"
SINGSTAT_URL = "https://tablebuilder.singstat.gov.sg/api/table/tabledata"
