"""Benchmarks. Each measures its work beside a baseline, in one run."""
