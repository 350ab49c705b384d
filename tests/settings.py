import atexit
import os
import shutil
import tempfile

# No test, and no command that a test starts, may reach an installation's own data, storage or mail.
for name in [name for name in os.environ if name.startswith("CLUTCHLAB_")]:
    del os.environ[name]
os.environ.setdefault("DATABASE_URL", os.environ.get("TESTS_DATABASE_URL", ""))
os.environ["CLUTCHLAB_DATA_DIR"] = tempfile.mkdtemp(prefix="clutchlab-tests-")
atexit.register(shutil.rmtree, os.environ["CLUTCHLAB_DATA_DIR"], ignore_errors=True)

from clutchlab.settings import *  # noqa: E402, F403
from clutchlab.settings import DATA_DIR, DATABASES, LOGGING  # noqa: E402

# Kept under another name for the suite's parallel processes, which start after this one.
POSTGRES_URL = os.environ.pop("DATABASE_URL", "")
os.environ["TESTS_DATABASE_URL"] = POSTGRES_URL
DATABASES["default"]["CONN_MAX_AGE"] = 0
if "sqlite" in DATABASES["default"]["ENGINE"]:
    POSTGRES_URL = ""
    # A file, not memory, so that threads lock one another out as they do in production.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

LOGGING["root"]["handlers"] = []  # pytest captures the records itself
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
(DATA_DIR / "static").mkdir()
