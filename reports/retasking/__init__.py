"""Changes to a lab's task or method once work has begun."""
