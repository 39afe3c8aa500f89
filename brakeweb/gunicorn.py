"""Gunicorn's configuration."""

worker_class = "gthread"
threads = 16
timeout = 60
graceful_timeout = 10
loglevel = "warning"
