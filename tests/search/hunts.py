from mpmd.campaign.workers import Workers
from mpmd.search.conformance import DEFAULT_MAX_REQUESTS, Conformance
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.region import region_of


def conform(matcher, out, *, command=None, tries=2000, most=DEFAULT_MAX_REQUESTS, epsilon=None, **options):
    target = Conformance(matcher, command, region_of("both", None, 2, most, epsilon), **options)
    return Hunter(target, Limits(tries=tries), Workers(), out, lambda *_: None).run()
