"""An edition as a TOML file, in and out."""
