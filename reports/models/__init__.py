from .attachments import *  # noqa: F403
from .defence import *  # noqa: F403
from .delivery import *  # noqa: F403
from .desk import *  # noqa: F403
from .house import *  # noqa: F403
from .work import *  # noqa: F403
