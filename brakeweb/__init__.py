"""Settings, routes, the command line, accounts, and what every app shares."""
