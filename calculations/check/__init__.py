"""The train check's pages and routes, with the import of consist files."""
