import os

from django.core.wsgi import get_wsgi_application

from clutchlab import paths

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "clutchlab.settings")
paths.prepare_data_dir()
application = get_wsgi_application()
