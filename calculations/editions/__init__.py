"""A teacher's own editions of the method."""
