"""One replica. It has no access log: gunicorn's would hold the query, and popdash writes its own."""

from popdash.background.queue import SERVER_THREADS

workers = 1
worker_class = "gthread"
threads = SERVER_THREADS
timeout = 120
control_socket_disable = True
limit_request_line = (
    0  # older links hold their story in the query, and are longer than gunicorn's limit; the proxy bounds it
)
# numpy's threads only get in the way of arrays this small.
raw_env = ["OPENBLAS_NUM_THREADS=1", "POPDASH_LOG_REQUESTS=on"]
