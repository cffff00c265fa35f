"""A lemma of your own, at every size. Run it with `python my_lemma.py`."""

from mpmd_proofs.public import (
    ALG,
    And,
    D,
    Implies,
    Not,
    a,
    b,
    bipartite,
    epsilon,
    is_instance,
    is_step,
    is_valid_run,
    lemma,
    n,
    product,
    proved,
    x,
    y,
)

# For ε ≤ 1, no pair is more than twice as long as the way from it to the pair that is matched next.
own, onward = D(a(n), b(n)), D(a(n), a(n + 1))
hypotheses = And(is_instance(), is_valid_run(), Not(bipartite), epsilon <= 1, is_step(n), is_step(n + 1))

lemma(
    "within-twice-the-next-pair",
    Implies(hypotheses, own <= 2 * onward),
    proved("lemma-2").where({x: a(n), y: a(n + 1)}),  # own ≤ (1+ε)·onward, if a(n+1) could have been the partner.
    [ALG.step(n + 1), ALG.next(n, a(n + 1))],  # It could: it is still unmatched after step n.
    proved("time-metric").where({x: a(n), y: a(n + 1)}),  # onward ≥ 0,
    product(1 - epsilon, onward),  # so (1 − ε)·onward ≥ 0.
)
print("proved")
