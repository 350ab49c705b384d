"""python -m tests.make_stored_data: stores this version's demo as a backup that later versions must open.

Run it once for a release. The file of a version that has been released is never made again.
"""

import shutil
import tempfile

from clutchlab import __version__
from tests.installation import ROOT, Installation

# One PDF is enough; the others stay in the queue, as they might in any backup.
FILL = """
from clutchlab.ops.demo import demo_logins
from reports.delivery.tasks import make_file
from reports.models import StoredFile

demo_logins()
make_file.call(StoredFile.objects.get(submission=1).pk)
"""

if __name__ == "__main__":
    target = ROOT / "tests" / "data" / f"installation-{__version__.rsplit('.', 1)[0]}.zip"
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as site:
        site.python(FILL)
        shutil.copyfile(site.run("backup").stdout.strip(), target)
    print(target)
