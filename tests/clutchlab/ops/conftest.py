from contextlib import ExitStack

import boto3
import pytest
from django.conf import settings
from moto.server import ThreadedMotoServer

from tests.clutchlab.ops.buckets import options
from tests.installation import Installation, scratch_database


@pytest.fixture
def install(tmp_path):
    """install(**settings): a new, blank installation, on the kind of database that the suite runs on."""
    with ExitStack() as stack:
        folders = (tmp_path / f"installation-{number}" for number in range(99))

        def new(postgres=settings.POSTGRES_URL, **options):
            url = stack.enter_context(scratch_database(postgres))
            return stack.enter_context(Installation(next(folders), url, **options))

        yield new


@pytest.fixture
def bucket():
    """Settings for a bucket on a mock of S3, on loopback, and a function that lists its users' files."""
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    keys = {"aws_access_key_id": "sample", "aws_secret_access_key": "sample"}
    client = boto3.client("s3", endpoint_url=endpoint, region_name="us-east-1", **keys)
    client.create_bucket(Bucket="labs")
    names = {
        "BUCKET": "labs",
        "ENDPOINT": endpoint,
        "REGION": "us-east-1",
        "ACCESS_KEY": "sample",
        "SECRET_KEY": "sample",
    }

    def listing():
        keys = (entry["Key"] for entry in client.list_objects_v2(Bucket="labs")["Contents"])
        return sorted(key for key in keys if "/.clutchlab-" not in key)

    yield {f"CLUTCHLAB_S3_{name}": value for name, value in names.items()}, listing
    for entry in client.list_objects_v2(Bucket="labs").get("Contents", []):
        client.delete_object(Bucket="labs", Key=entry["Key"])  # moto keeps them for the life of the process
    server.stop()


@pytest.fixture
def use(settings):
    """use(endpoint): this process keeps its files in the bucket there."""

    def use(endpoint):
        chosen = {"BACKEND": "clutchlab.ops.s3.CheckedS3Storage", "OPTIONS": options(endpoint)}
        settings.STORAGES = settings.STORAGES | {"default": chosen}

    return use
