"""Where instances come from, and the loop, climbing and shrinking that `verify`, `falsify` and `conform` share."""
