"""The name under which 0.1 released reports.queueing.services."""

from reports.queueing.services import *  # noqa: F403
