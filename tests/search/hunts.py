from mpmd.campaign.workers import Workers
from mpmd.search.conformance import DEFAULT_MAX_REQUESTS, Conformance
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.region import Region


def conform(matcher, out, *, command=None, tries=Conformance.default_tries, **options):
    target = Conformance(matcher, command, Region(max_requests=DEFAULT_MAX_REQUESTS), **options)
    return Hunter(target, Limits(tries=tries), Workers(), out, lambda *_: None).run()
