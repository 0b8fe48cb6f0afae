"""The rules of the market: pure, deterministic and compilable. `engine.core.Engine` is the door."""
