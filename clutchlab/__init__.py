"""Lab reports on automobile clutch design."""
