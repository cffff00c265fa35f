"""Sources of instances, and the shrinker."""
