"""A simulated dark pool, for the demo and the tests to route to. It shares no state with the venue."""
