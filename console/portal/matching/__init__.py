"""How a firm's orders meet each other: self-execution prevention, member priority and internalisation."""
