import mpmd


def within_39_11(run):
    return 11 * run.alg_off <= 39 * run.opt


def below_39_11(run):
    run.assume(run.opt > 0)
    return 11 * run.alg_off < 39 * run.opt


def first_match_is_cheap(run):
    p, q = run.matches[0].requests
    longest = max(run.D(a, b) for a, b in run.opt_pairs)
    assert run.D(p, q) <= (1 + run.epsilon) * longest


def whole_costs(run):
    return int(run.alg_on) >= int(run.opt)


@mpmd.rule
def patient(earlier, later, distance, epsilon):
    return later + (distance + 2 * (later - earlier)) / epsilon
