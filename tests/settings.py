import os
import tempfile

os.environ["CLUTCHLAB_DATA_DIR"] = tempfile.mkdtemp(prefix="clutchlab-tests-")

from clutchlab.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
