"""Reports, and the work that students hand in."""
