"""A train in preparation: a start and a set of events. `state.state_of` is the one function of the two."""
