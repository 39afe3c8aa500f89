"""The VU-45 certificate."""
