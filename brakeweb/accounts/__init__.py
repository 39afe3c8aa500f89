"""Depots, people and their ways in."""
