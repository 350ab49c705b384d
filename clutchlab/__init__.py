"""Lab reports on automobile clutch design."""

__version__ = "0.1.0"
