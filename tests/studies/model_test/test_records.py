import numpy as np
import pytest

from wetdeck.geometry.errors import InputError
from wetdeck.studies.model_test.model import Scaling
from wetdeck.studies.model_test.records import RecordSettings, read_record
from wetdeck.studies.model_test.waves import nominal_sea

SEA = nominal_sea(4.0, Scaling(25.0, 1.025, 1.0))
TIMES = np.arange(200) * 0.05  # on a model of 1:25, so 0.25 s apart at sea
WAVES, ROLL = 0.04 * np.sin(4 * TIMES), 2 + 8 * np.cos(3 * TIMES)
HEADER = "time (s),wave (m),roll (deg)"


def table(header=HEADER, columns=(TIMES, WAVES, ROLL)):
    return "\n".join(
        [header, *(",".join(f"{value:.7f}" for value in row) for row in zip(*columns, strict=True))]
    )


def with_line(number, line):
    lines = table().split("\n")
    lines[number - 1] = line
    return "\n".join(lines)


@pytest.fixture
def read(tmp_path):
    def read(text, records_at="model", encoding="utf-8", **columns):
        (tmp_path / "run.csv").write_text(text, encoding=encoding)
        return read_record(tmp_path / "run.csv", RecordSettings(records_at, **columns), SEA, 25.0)

    return read


CLOCK = [
    f"{'23:59' if t < 5 else '00:00'}:{(55 + t) % 60:05.2f},{w},{r}"
    for t, w, r in zip(TIMES, WAVES, ROLL, strict=True)
]
FORMS = {
    "plain": (table(), {}),
    "full scale": (table(columns=(5 * TIMES, 25 * WAVES, ROLL)), {"records_at": "full"}),
    "said in a heading": (
        table("time at model scale 1:25 (s),wave elevation (m),roll (deg)"),
        {"records_at": None},
    ),
    "said with the unit": (table('"t (s, model scale)",eta [m],Heel °'), {"records_at": None}),
    "other units": (table("Time_ms,WP1 [mm],roll_rad", (1000 * TIMES, 1000 * WAVES, np.radians(ROLL))), {}),
    "units below": (table("Time,Wave,Roll\ns,cm,deg", (TIMES + 100, 100 * WAVES, ROLL)), {}),
    "roll from 0 to 360": (table(columns=(TIMES, WAVES, ROLL % 360)), {}),
    "continental": ("Run 3\n\n" + table().replace(",", ";").replace(".", ","), {"encoding": "utf-16"}),
    "clock past midnight": ("\n".join([HEADER, *CLOCK]), {}),
    "named columns": (
        table("time (s),WP1 (mm),WP2 (mm),Gyro X (deg)", (TIMES, 0 * WAVES, 1000 * WAVES, ROLL)),
        {"wave_column": "WP2 (mm)", "roll_column": "gyro x"},
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_record_at_full_scale(read, form):
    record = read(FORMS[form][0], **FORMS[form][1])
    assert (record.waves.step, record.roll.step, record.notes) == (
        pytest.approx(0.25),
        pytest.approx(0.25),
        (),
    )
    assert record.waves.values == pytest.approx(25 * WAVES, abs=1e-5)
    assert record.roll.values == pytest.approx(ROLL, abs=1e-5)


def test_a_lost_sample_is_interpolated_and_said(read):
    record = read(with_line(12, f"0.5,NaN,{ROLL[10]}"))
    assert record.waves.values[10] == pytest.approx(25 * (WAVES[9] + WAVES[11]) / 2, abs=1e-5)
    assert "lacks 1 of its samples" in record.notes[0]


FAULTS = {
    "do not say whether": ("Model scale 1:25\n" + table(), None),
    "--records-at model says model scale": (table("time full scale (s),wave (m),roll (deg)"), "model"),
    "give --scale 30": (table("time at model scale 1:30 (s),wave (m),roll (deg)"), None),
    "headings do not say": (table("time (s),wave (m),model roll (deg)"), None),
    "has no values": (table(columns=(TIMES, WAVES)), "model"),
    "degrees or radians": (table("time,wave,roll", (TIMES, WAVES, np.radians(ROLL))), "model"),
    "--wave-column": (table("time,wave 1,wave 2"), "model"),
    "line 12: time does not rise": (with_line(12, "0.1,0,0"), "model"),
    "line 12: 'overload'": (with_line(12, "0.5,overload,0"), "model"),
    "line 102: .* no sample for 5.25 s": (table(columns=(TIMES + (TIMES > 4.99), WAVES, ROLL)), "model"),
    "lasts less than": (f"{HEADER}\n0,0,0", "model"),
}


@pytest.mark.parametrize("message", FAULTS)
def test_what_is_doubtful_is_refused(read, message):
    with pytest.raises(InputError, match=message):
        read(*FAULTS[message])
