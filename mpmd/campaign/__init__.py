"""Seeded shards of work, run on several cores."""
