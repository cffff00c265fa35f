import numpy
import pytest

from mpmd.offline.flows import cheapest_flow, move_along
from mpmd.offline.space import whole_array


@pytest.mark.parametrize("long", [10, 2**57, 10**40])
@pytest.mark.parametrize(("extra", "amounts"), [(1, [2, 0, 2]), (-1, [0, 2, 0])])
def test_the_last_bit_of_a_long_cost_decides(long, extra, amounts):
    supplies, starts, ends = map(numpy.array, ([2, 0, -2], [0, 0, 1], [1, 2, 2]))
    costs = whole_array([long + 3, 2 * long + 4 + extra, long + 1])
    flow = cheapest_flow(supplies, starts, ends, costs, lambda: None, precise=True)
    assert flow.amounts.tolist() == amounts
    assert flow.potentials[2] - flow.potentials[0] == 2 * long + 4 + min(extra, 0)


def test_units_wait_for_all_that_pass_through_a_node():
    units = [[], [], [], [7], [8, 9]]
    move_along(units, *map(numpy.array, ([2, 2, 3, 4], [0, 1, 2, 2], [1, 2, 1, 2])))
    assert [len(there) for there in units] == [1, 2, 0, 0, 0]
    assert sorted(units[0] + units[1]) == [7, 8, 9]
