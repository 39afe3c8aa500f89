"""Trains in preparation: the board, the guided test, and its end in a certificate."""
