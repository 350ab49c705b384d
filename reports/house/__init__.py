"""The department's form of a report."""
