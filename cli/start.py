"""The entry point. It takes over the signals first, since an interrupted import would print a traceback."""

import os

from .stopping import stops_handled, stops_held


def main() -> None:
    try:
        with stops_handled(), stops_held():
            from .main import main

            main()
    except KeyboardInterrupt:
        os._exit(130)
