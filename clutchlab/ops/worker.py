"""The name under which 0.1 released clutchlab.jobs.worker."""

import sys

from clutchlab.jobs import worker

sys.modules[__name__] = worker
