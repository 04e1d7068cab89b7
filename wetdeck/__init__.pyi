from ._api.assessments import damage as damage
from ._api.assessments import damage_cases as damage_cases
from ._api.assessments import index as index
from ._api.assessments import limits as limits
from ._api.assessments import stockholm as stockholm
from ._api.checking import check as check
from ._api.comparing import compare as compare
from ._api.comparing import simplified_index as simplified_index
from ._api.conditions import condition as condition
from ._api.model_testing import model_test as model_test
from ._api.plotting import plot as plot
from ._api.reporting import report as report
from ._api.ships import example as example
from ._api.ships import load as load
from ._api.stability import cross_curves as cross_curves
from ._api.stability import equilibrium as equilibrium
from ._api.stability import gz_curve as gz_curve
from ._api.stability import hydrostatics as hydrostatics
from ._api.starting import init as init
from ._api.viewing import view as view
from .geometry.errors import InputError as InputError
from .geometry.errors import MeshError as MeshError
from .geometry.errors import SolverError as SolverError
from .geometry.errors import WetdeckError as WetdeckError
from .ship.model.ship import Ship as Ship
from .viz.data import to_data as to_data

__version__: str
