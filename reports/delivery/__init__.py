"""Making, storing and sending report files."""
