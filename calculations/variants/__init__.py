"""Stored variant tables and imported rosters."""
