"""What a link can say to this tool."""

from popdash.links.option_kinds import Option, number_in
from popdash.research.build_tfr.reader import FACTORS, MEDIUM, read_variants
from popdash.research.tool import Tool
from popdash.scenarios import grammar

BUILD_TFR = Tool(
    "build_tfr",
    {
        **{name: number_in(FACTORS[name], value) for name, value in zip(FACTORS, MEDIUM, strict=True)},
        "born": Option(lambda text, scenario: grammar.birth_year(text, scenario.dataset)),
    },
    tables={"cohort_table": read_variants},
)
