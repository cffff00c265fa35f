"""What is known of how a path was put together."""

Outline = int | tuple["Outline", "Outline"]
"""A number stands for any path with so many edges of M, and a pair for a join of a left part and a right part.

Each join has its own left and right, which its times decide. So an outline does not say which way round a part lies.
"""


def leaves(outline: Outline) -> list[int]:
    return [outline] if isinstance(outline, int) else leaves(outline[0]) + leaves(outline[1])


def refinements(outline: Outline) -> list[Outline]:
    """Every way to split the first of its largest leaves. There is none if each leaf is a single edge.

    >>> refinements((2, 3))
    [(2, (1, 2)), (2, (2, 1))]
    """
    if isinstance(outline, int):
        return [(left, outline - left) for left in range(1, outline)]
    left, right = outline
    if max(leaves(left)) >= max(leaves(right)):
        return [(finer, right) for finer in refinements(left)]
    return [(left, finer) for finer in refinements(right)]
