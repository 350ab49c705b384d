"""The methods that come with the program."""

from collections.abc import Mapping

from .method import Method
from .method_1 import METHOD_1
from .method_2 import METHOD_2

NEWEST = METHOD_2
BUILT_IN: Mapping[str, Method] = {method.key: method for method in (METHOD_1, METHOD_2)}
