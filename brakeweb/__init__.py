"""The wiring: settings, routes, the admin site and the entry points. Its folders are floors of their own."""
