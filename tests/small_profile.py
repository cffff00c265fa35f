"""`mpmd`, with so little evidence in its quick profile that a test of something else need not wait for it."""

import sys

from mpmd.cli.main import main
from mpmd.search.small_scope import Scope
from mpmd.suite.profiles import PROFILES

SMALL = PROFILES["quick"]._replace(scopes=(Scope(2, 3, 3), Scope(4, 2, 0)), hypothesis_shards=2, bulk_shards=2)
COMMAND = [sys.executable, "-P", __file__]

if __name__ == "__main__":
    PROFILES["quick"] = SMALL
    sys.exit(main())
