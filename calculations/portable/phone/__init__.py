"""What runs in a phone's worker: the site's data, the functions that pages call, and the way in."""
