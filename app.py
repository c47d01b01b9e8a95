"""The WSGI entry (`gunicorn app:server`). `python app.py` is `popdash serve`."""

import sys

from popdash.cli import main
from popdash.errors import InputError
from popdash.web.app import create_app

if __name__ == "__main__":
    sys.argv.insert(1, "serve")
    main()
else:
    try:
        app = create_app()
    except InputError as error:
        sys.exit(str(error))
    server = app.server
