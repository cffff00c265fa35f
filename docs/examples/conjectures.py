def within_3_4(run):
    return run.alg_off <= 3.4 * run.opt


def no_cycle_beats_opt(run):
    for cycle in run.cycles:
        assert cycle.alg_off >= cycle.opt


def within_2_5_on_four(run):
    run.assume(run.m == 4 and run.epsilon <= 1)
    return run.alg_off <= 2.5 * run.opt
