"""How work is shared. The schedule sees only numbers, so these tests need no graph."""

import pytest

from nx_ecc._core.run import UNLIMITED
from nx_ecc._solve.schedule import Method, PartSchedule, PartState, Schedule, Shape, Turns, wait_for_listing

PROMISING = PartState(is_prover_promising=True, fits_whole=True)
UNPROMISING = PROMISING._replace(is_prover_promising=False)


def round_lengths(edges, count, max_work=UNLIMITED):
    schedule, parts = Schedule(max_work), [(PartSchedule(edges), PROMISING)]
    return [schedule.plan(parts, None).work for _ in range(count) if not schedule.is_spent]


def test_rounds_start_short_and_grow_to_a_cap():
    lengths = round_lengths(100, 12)
    assert lengths[:3] == [200_000, 500_000, 1_250_000]
    assert lengths[-2:] == [500_000_000] * 2


def test_rounds_on_a_large_graph_follow_its_edges():
    assert [work // 10**6 for work in round_lengths(10**6, 5)] == [200, 500, 1250, 2000, 2000]


def test_the_last_round_takes_what_is_left_of_a_limit():
    assert round_lengths(100, 12, max_work=1_000_000) == [200_000, 500_000, 300_000]


def test_parts_share_a_round_by_their_edges_and_none_gets_too_little():
    parts = [(PartSchedule(edges), PROMISING) for edges in (74_990, 25_000, 10)]
    plan = Schedule(UNLIMITED).plan(parts, None)
    assert plan.work == 20_000_000
    assert [part.improver_work for part in plan.parts] == [14_998_000, 5_000_000, 200_000]


@pytest.mark.parametrize(("state", "share"), [(PROMISING, 8000), (UNPROMISING, 1000)])
def test_a_prover_has_as_much_work_as_the_improvers_only_while_it_is_promising(state, share):
    plan = PartSchedule(100).plan(state, 8000, side_share=0)
    assert (plan.improver_work, plan.prover_work) == (8000, share)


def test_a_prover_sits_out_until_the_shares_that_it_missed_would_pay_for_its_start():
    part = PartSchedule(100, prover_wait=2500)
    side_tasks = [False, True, False, False, False]
    assert [part.plan(PROMISING, 1000, side).prover_work for side in side_tasks] == [0, 0, 0, 1000, 1000]


def test_only_a_large_part_has_passes_and_a_prover_that_waits():
    for edges, is_large in ((20_000, False), (20_001, True)):
        shape = Shape(5000, edges, 1000)
        part = PartSchedule.for_fewest_cliques(shape, wait_for_listing(shape, triangle_work=0))
        assert part.turns.passes_are_next == is_large
        assert (part.plan(PROMISING, 200 * edges, False).prover_work == 0) == is_large


def test_a_side_task_takes_the_provers_place_and_sets_the_length_of_its_round_alone():
    schedule, parts = Schedule(UNLIMITED), [(PartSchedule(100), PROMISING)]
    plans = [schedule.plan(parts, side_work) for side_work in (None, 7_000_000, None)]
    assert [(plan.work, plan.parts[0].prover_work) for plan in plans] == [
        (200_000, 200_000),
        (7_000_000, 0),
        (500_000, 500_000),
    ]


def test_a_short_side_task_leaves_the_prover_the_rest_of_the_round():
    plan = Schedule(UNLIMITED).plan([(PartSchedule(10_000), PROMISING)], 500_000)
    assert (plan.work, plan.parts[0].prover_work) == (2_000_000, 1_500_000)


def test_passes_over_the_vertices_keep_the_turn_until_they_stall():
    part, state, methods = PartSchedule.for_fewest_assignments(50_000), PartState(True, fits_whole=False), []
    for saved in (5000, 100, 11, 9, 0):
        plan = part.plan(state, 10**7, 0)
        part.record(plan, saved)
        methods.append(plan.method.name[0])
    assert "".join(methods) == "PPPPW"


def test_a_long_side_task_waits_for_half_of_its_work():
    assert [Schedule.start_of_side_task(work, edges=1000) for work in (400_000, 10**6)] == [0, 500_000]


@pytest.mark.parametrize(
    ("needs_long_searches", "state", "has_side_task", "searches"),
    [
        (False, PROMISING, False, 2),
        (True, PROMISING, False, 1),
        (True, UNPROMISING, False, 2),
        (True, UNPROMISING, True, 1),
    ],
)
def test_one_long_search_is_run_only_if_the_other_thread_is_busy(
    needs_long_searches, state, has_side_task, searches
):
    part = PartSchedule(100, needs_long_searches=needs_long_searches)
    assert part.plan(state, 8000, has_side_task).searches == searches


def test_passes_have_the_round_until_it_is_long_enough_to_set_local_search_up():
    part, state = PartSchedule(100, has_passes=True), PROMISING._replace(set_up_work=5000)
    assert [part.plan(state, work, False).method for work in (4999, 5000)] == [Method.PASSES, Method.WHOLE]


def test_a_part_that_does_not_fit_goes_from_passes_to_windows_and_then_tries_exact_ones():
    part, state = (
        PartSchedule(100, has_passes=True),
        PartState(True, fits_whole=False, has_exact_windows=True),
    )
    methods = []
    for saved in (100, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0):
        plan = part.plan(state, 1000, False)
        part.record(plan, saved)
        methods.append(plan.method.name[0])
    assert "".join(methods) == "PPWWEWWWWWE"


def test_turns_go_to_whichever_saves_clearly_more_until_passes_stall():
    turns, whose = Turns(edges=25, has_passes=True), []
    for saved in (80, 21, 19, 10, 9, 5, 4, 1, 1, 0):
        turns.record(saved, 1000)
        whose.append("p" if turns.passes_are_next else "s")
    assert "".join(whose) == "ppssppspss"


def test_local_search_gives_the_turn_back_only_while_passes_pay():
    with_passes, without = Turns(100, has_passes=True), Turns(100, has_passes=False)
    assert [with_passes.work_for_search(1000, 900, set_up) for set_up in (10, 200, 800)] == [250, 400, 900]
    assert without.work_for_search(1000, 900, 10) == 900
    assert [Turns.has_room_for_another(last, 100) for last in (0, 199, 200)] == [False, True, False]
