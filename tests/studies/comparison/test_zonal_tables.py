"""Tables of the cases of SOLAS 2020, written from the index itself and then spoilt."""

import pytest
from pytest import approx

import wetdeck
from tests.comparing import compared, exact, marks
from tests.zonal import zonal_barge

SYMBOLS = {"deepest": "ds", "partial": "dp", "light": "dl"}
COLUMNS = {
    "Case": lambda c: c.name,
    "Draught": lambda c: SYMBOLS[c.role],
    "T (m)": lambda c: {"deepest": 4.5, "partial": 4.1, "light": 3.5}[c.role],
    "Side": lambda c: c.side,
    "Zones": lambda c: f"{c.zones[0]}-{c.zones[-1]}",
    "x1": lambda c: c.x[0],
    "x2": lambda c: c.x[1],
    "b": lambda c: c.b,
    "H (m)": lambda c: c.height or "",
    **{key: lambda c, key=key: f"{getattr(c, key):.6f}" for key in "prvs"},
    "p·r·v·s": lambda c: f"{c.contribution:.7f}",
}


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    ship = zonal_barge(tmp_path_factory.mktemp("zonal"))
    return ship, wetdeck.probabilistic(ship)


def table(cases, headings, **changed):
    columns = {heading: (COLUMNS | changed)[heading] for heading in headings.split(";")}
    return "\n".join([headings, *(";".join(str(cell(c)) for cell in columns.values()) for c in cases)])


@pytest.mark.parametrize(
    "headings",
    [
        "Draught;Side;Zones;x1;x2;b;H (m);p;r;v;s;p·r·v·s",
        "T (m);Side;x1;x2;b;H (m);p;r;v;s",
        "Draught;Side;Zones;p·r·v·s",
        "Case;p·r·v·s",
    ],
)
def test_any_columns_that_tell_the_case(solved, headings):
    ship, index = solved
    result = compared(ship, table(index.cases, headings))
    assert (result.kind, result.passes, result.unused_columns) == ("probabilistic", True, ())
    assert len(result.rows) == len(index.cases)
    assert (result.totals[-1].theirs, result.totals[-1].exact) == approx((index.attained,) * 2, abs=1e-4)


def test_too_great_an_s_is_unsafe(solved):
    ship, index = solved
    result = compared(ship, table(index.cases, "Case;p;r;v;s", s=lambda c: 1))
    assert marks(result, "s").count((True, True)) == sum(case.s < 0.98 for case in index.cases) > 0
    assert result.totals[-1].theirs == approx(1, abs=1e-4) and result.totals[-1].unsafe


def test_rows_that_fit_no_case_are_unchecked(solved):
    result = compared(solved[0], "Draught;x1;x2;v;s\n4.5;10;22;1;1\n4.5;10;27;1;1\n4.3;10;22;1;1")
    assert exact(result, "v") == approx([1]) and not result.passes and not result.totals
    assert [entry.line for entry in result.skipped if entry.unchecked] == [3, 4]
