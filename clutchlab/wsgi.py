import os

from django.core.wsgi import get_wsgi_application

from clutchlab.ops.folder import prepare_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "clutchlab.settings")
prepare_folder()
application = get_wsgi_application()
