"""The WSGI entry (`gunicorn app:server`). `python app.py` is `popdash serve`."""

import sys

from popdash.cli import main
from popdash.errors import InputError
from popdash.web.server.app import create_app, create_worker

if __name__ == "__main__":
    sys.argv.insert(1, "serve")
    main()
elif __name__ != "__mp_main__":  # the name under which the worker reads this file
    try:
        app = create_app(create_worker())
    except InputError as error:
        sys.exit(str(error))
    server = app.server
