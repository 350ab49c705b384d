from .base import *  # noqa: F403
from .web import *  # noqa: F403
