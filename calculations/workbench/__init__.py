"""Engineering calculations. Each is declared once; its form, route, schema and report follow from that."""
