"""The train check and the engineering calculations. Each folder is a floor."""
