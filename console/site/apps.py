from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "console.site"

    def ready(self) -> None:
        from console.site import celery  # noqa: F401  (it becomes the application that jobs are sent through)
