"""The guided tour's scenes, each in a file of its own, and the theatre that plays them through the engine."""
