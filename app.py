"""The WSGI entry (`gunicorn app:server`). `python app.py` is `popdash serve`."""

import sys

from popdash.cli import main
from popdash.web.app import create_app

if __name__ == "__main__":
    sys.argv.insert(1, "serve")
    main()
else:
    app = create_app()
    server = app.server
