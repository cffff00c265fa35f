"""The literal rule, the streaming matcher, rival rules, the validator and the optimum."""
