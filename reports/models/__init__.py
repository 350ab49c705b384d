from .delivery import *  # noqa: F403
from .desk import *  # noqa: F403
from .work import *  # noqa: F403
