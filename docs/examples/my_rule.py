import mpmd


@mpmd.rule
def eager(earlier, later, distance, epsilon):
    return later + (distance + (later - earlier) / 2) / epsilon


def within_twice(run):
    return run.alg_off <= 2 * run.opt


def within_2_2(run):
    return run.alg_off <= 2.2 * run.opt
