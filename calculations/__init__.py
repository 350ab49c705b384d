"""The method, the data it works on, and who is given what."""
