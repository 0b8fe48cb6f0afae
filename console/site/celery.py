"""The Celery application. Its broker is a folder in the data directory, and carries only wake-ups."""

from celery import Celery
from django.conf import settings

app = Celery("teal", fixups=[])
app.conf.update(
    broker_url="filesystem://localhost",
    broker_transport_options={
        "data_folder_in": str(settings.BROKER_FOLDER),
        "data_folder_out": str(settings.BROKER_FOLDER),
        "control_folder": str(settings.BROKER_FOLDER.with_name("broker-control")),
        "polling_interval": 0.25,
    },
    task_ignore_result=True,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_prefetch_multiplier=0,
    worker_redirect_stdouts=False,
)
app.set_default()
