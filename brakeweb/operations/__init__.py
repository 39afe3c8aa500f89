"""Running a site: its environment, start-up, server, logs, health and backups."""
