"""A module a part: the sizes that the method leaves open, what makes it impossible, and its views."""
