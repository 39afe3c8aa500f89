"""From typed text to a request, and from a result to words. It needs neither Django nor numpy."""
