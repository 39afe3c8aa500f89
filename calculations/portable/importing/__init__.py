"""The import dialog: the answers that it takes, and its preview."""
