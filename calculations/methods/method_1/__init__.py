"""Method 1, as its differences from method 2. Stored work depends on it, so its numbers never change."""

from calculations.methods.changes import derive
from calculations.methods.method_2 import METHOD_2

METHOD_1 = derive(METHOD_2, "1", "1", [])
