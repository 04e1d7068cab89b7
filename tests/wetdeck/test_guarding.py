"""A wrong argument to any public function is an InputError that names it."""

import inspect
import pickle
from itertools import count

import numpy as np
import pytest

import wetdeck
from tests.released.surface import functions

TAKE_ANYTHING = {("to_data", "result"), ("from_dict", "hull")}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return wetdeck.load(wetdeck.example("barge", tmp_path_factory.mktemp("barge")))


@pytest.mark.parametrize("name", functions())
def test_every_argument_of_every_function(name, ship, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function = getattr(wetdeck, name)
    parameters = [it for it in inspect.signature(function).parameters.values() if it.kind != it.VAR_KEYWORD]
    right = {"ship": ship, "keys": {}, "vary": {}, "result": wetdeck.hydrostatics(ship, 3)}
    needed = {it.name: right.get(it.name, "text") for it in parameters if it.default is it.empty}
    for parameter in parameters:
        for wrong in () if (name, parameter.name) in TAKE_ANYTHING else (object(), [object()], 1j, b"1"):
            with pytest.raises(wetdeck.InputError, match=f"^{name}: {parameter.name}: .* give "):
                function(**needed | {parameter.name: wrong})
    with pytest.raises(wetdeck.InputError, match="colour"):
        function(**needed, colour=1)
    for positional in ((), [ship] * 9):
        with pytest.raises(wetdeck.InputError, match="it takes"):
            function(*positional)
    assert pickle.loads(pickle.dumps(function)) is function


def test_the_remedies(ship):
    with pytest.raises(wetdeck.InputError, match=r"ship: 'ship.toml' is not valid; .*wetdeck.load"):
        wetdeck.damage("ship.toml")
    with pytest.raises(wetdeck.InputError, match="did you mean `heels`"):
        wetdeck.gz_curve(ship, heel=5)
    with pytest.raises(wetdeck.InputError, match="a function of 3 arguments"):
        wetdeck.damage(ship, progress=lambda: None)
    with pytest.raises(wetdeck.InputError, match="give a path"):
        wetdeck.load("a\0b.toml")
    with pytest.raises(wetdeck.InputError, match="10,000 values"):
        wetdeck.gz_curve(ship, heels=count())


def test_numbers_in_any_form(ship):
    for heels in (np.array([0, 5]), iter([0, 5]), range(0, 6, 5), (np.float32(0), "5")):
        assert wetdeck.gz_curve(ship, hw=np.array(0.0), heels=heels).heel.tolist() == [0, 5]
