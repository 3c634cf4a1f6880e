"""The ``sheerline`` command line, which parses, calls the library and prints. It holds no physics.

`app` finds the modules of `commands` and turns errors into exit statuses, `arguments` has the shared options, and
`console` does all the printing. `studies`, `cfd` and `fleet_text` hold what the longer commands share.
"""

import sys


def main() -> None:
    from sheerline.cli.app import run

    sys.exit(run(sys.argv[1:]))
