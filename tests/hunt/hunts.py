from mpmd.campaign.workers import Workers
from mpmd.hunt.conformance import DEFAULT_MAX_REQUESTS, Conformance
from mpmd.hunt.hunting import Hunter, Limits
from mpmd.search.region import Region


def conform(matcher, out, *, command=None, tries=Conformance.default_tries, **options):
    subject = Conformance(matcher, command, Region(max_requests=DEFAULT_MAX_REQUESTS), **options)
    return Hunter(subject, Limits(tries=tries), Workers(), out, lambda *_: None).run()
