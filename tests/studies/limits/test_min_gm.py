"""The line of Min GM, against the assessment itself; and single cases, against the index and a closed form."""

import pytest
from pytest import approx

import wetdeck
from tests.commands import run
from tests.zonal import zonal_barge
from wetdeck.studies.limits.gm_search import least_step


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return zonal_barge(
        tmp_path_factory.mktemp("zonal"), more=[{"name": "between", "draught": 4.3, "gm": 2.5}]
    )


@pytest.mark.parametrize("root", [-99, -37, 0, 1, 26, 180])
def test_the_search_finds_a_jump_and_a_bend(root):
    assert least_step(lambda n: 0.0 if n >= root else -1.0, 0, -99, 200) == root
    assert least_step(lambda n: (n - root + 0.5) ** 3, 0, -99, 200) == root


@pytest.mark.parametrize(("own", "passengers"), [((2.0, 2.0, 2.0), 30), ((0.3, 4.0, 4.0), 400)])
def test_the_ship_passes_on_the_line_and_fails_a_step_under_it(tmp_path, own, passengers):
    line = wetdeck.probabilistic_limits(zonal_barge(tmp_path, own, passengers=passengers))
    gms = [point.gm for point in line.points]
    on = wetdeck.probabilistic(zonal_barge(tmp_path, gms, passengers=passengers))
    assert on.complies and on.attained == approx(line.attained)
    assert not wetdeck.probabilistic(
        zonal_barge(tmp_path, [gm - 0.01 for gm in gms], passengers=passengers)
    ).complies


def test_margins_are_linear_in_gm_and_the_curves_pass_through_the_index(ship):
    line, index = wetdeck.probabilistic_limits(ship), wetdeck.probabilistic(ship)
    assert line.conditions[3].margin == approx(2.5 - (line.points[0].gm + line.points[1].gm) / 2)
    for point in line.points:
        (own,) = (at for at in point.curve if at.gm == point.own_gm)
        assert (own.attained, own.partial_index) == approx(
            (index.attained, index.partial_indices[point.role])
        )
    assert len(wetdeck.plot(line).axes) == 3


def test_the_command_refuses_draughts_of_its_own(ship):
    done = run("limits", ship.path, "--probabilistic", "--draughts", "4")
    assert done.status == 2 and "leave out --draughts" in done.err


def test_a_case_floods_as_it_did_in_the_index(ship):
    cases = [case for case in wetdeck.probabilistic(ship).cases if 0 < case.s < 1]
    assert cases
    for case in cases[:: len(cases) // 5 + 1]:
        figures = wetdeck.equilibrium(ship, damage=case.name)
        assert (figures.draught, abs(figures.heel)) == approx((case.draught, abs(case.heel)), abs=1e-3)
        assert wetdeck.gz_curve(ship, damage=case.name).compartments == case.governing_compartments


def test_a_case_keeps_its_permeability_in_another_condition(ship):
    # Lost buoyancy of a box, with the hold at 0.70 for ds and 0.95 for dl; the deck stays dry.
    for draught, permeability in (("ds", 0.70), ("dl", 0.95)):
        curve = wetdeck.gz_curve(ship, "part", damage=f"{draught}:S5/2/1", heels=[0])
        lost = 12 * (5 * 0.95 + 10 * permeability)
        assert curve.draught[0] == approx(4.1 * 2000 / (2000 - lost), abs=2e-3)


def test_a_case_of_regulation_9_is_found_by_name(ship):
    case = wetdeck.probabilistic(ship).requirements[-1].cases[-1]
    assert wetdeck.equilibrium(ship, damage=case.name).draught == approx(case.draught, abs=1e-3)


def test_gz_changes_the_gm_of_a_case(ship):
    condition = run("gz", ship.path, "--damage", "dl:S5/1/1", "--gm", "3", "--json").json["condition"]
    assert (condition["draught"], condition["gm"]) == approx((3.5, 3.0))
    assert "did you mean" in run("gz", ship.path, "--damage", "ds:S5/9/1").err
