"""The parts: the sizes of each, what makes it impossible, and its views."""
