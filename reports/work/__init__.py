"""A student's work on an assignment."""
