"""Brake calculations in plain Python. Nothing here imports Django."""
