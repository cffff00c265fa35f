"""What runs an algorithm: the streaming engine for firing rules, and the clock for event-driven ones."""
