"""Runs the command line, as ``python -m sheerline``."""

from sheerline.cli import main

if __name__ == "__main__":
    main()
