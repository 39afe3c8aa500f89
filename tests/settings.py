"""The real settings, with a scratch data folder."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="brakeweb-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith("BRAKEWEB_") and name != "BRAKEWEB_CHROMIUM"]:
    del os.environ[_name]
os.environ["BRAKEWEB_DATA_DIR"] = _folder

from brakeweb.settings import *  # noqa: E402, F403
from brakeweb.settings import DATA_DIR, DATABASES, STATIC_ROOT  # noqa: E402

STATIC_ROOT.mkdir()
RATES_PER_MINUTE = {"requests": 0, "pdfs": 0}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "brakeweb.sqlite3"}
else:
    DATABASES["default"]["TEST"] = {"NAME": f"test_brakeweb_{os.getpid()}"}
