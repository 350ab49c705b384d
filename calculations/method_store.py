"""The method that a lab or a submission names."""

from calculations.methods.known import BUILT_IN
from calculations.methods.method import Method


def method_for(key: str) -> Method:
    """`key` is a `Lab.method` or a `Submission.method_version`."""
    return BUILT_IN[key]
