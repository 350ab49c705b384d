"""Makes a Method from an edition."""
