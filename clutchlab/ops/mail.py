"""The name under which 0.1 released clutchlab.jobs.mail."""

import sys

from clutchlab.jobs import mail

sys.modules[__name__] = mail
