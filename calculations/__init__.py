"""Train checks and engineering calculations: the Django app around the core."""
