"""Running an installation: serving, backups, health."""
