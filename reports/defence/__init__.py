"""The oral defence of a report."""
