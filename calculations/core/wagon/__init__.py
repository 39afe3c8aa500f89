"""Designing and verifying a wagon's shoe brake, after the practicum on the design of wagon brakes. 10 kN = 1 tf."""
