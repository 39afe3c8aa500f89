"""Work with no connection: what a phone downloads, and how it learns that its copy is out of date."""
