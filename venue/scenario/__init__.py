"""`teal replay`: a scenario in JSON Lines, run through the engine with no server or database."""
