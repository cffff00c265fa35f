"""Results of this project. No novelty is claimed."""
