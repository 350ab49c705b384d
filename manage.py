#!/usr/bin/env python
from clutchlab.cli import main

if __name__ == "__main__":
    main()
