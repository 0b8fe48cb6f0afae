from django.apps import AppConfig
from django.db.models.signals import post_migrate


class SiteConfig(AppConfig):
    name = "console.site"

    def ready(self) -> None:
        from django.contrib.contenttypes.management import create_contenttypes

        from console.site import celery  # noqa: F401  (it becomes the application that jobs are sent through)

        # Rights go by role, so Django's rows for each model would only slow every start.
        post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
        post_migrate.disconnect(create_contenttypes)
