"""Long work, done by a Celery worker. A job's row is the truth about it; the broker only carries the wake-up."""
