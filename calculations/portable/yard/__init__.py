"""The yard's screens, drawn from a train's state. The server and the phone run this same code."""
