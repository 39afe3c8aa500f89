"""Reference data: rolling stock, and editions of the norms."""
