"""`python -m coatom` is the `coatom` command."""

from .cli.start import main

if __name__ == "__main__":
    main()
