"""Groups, labs and assignments."""
