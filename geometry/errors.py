"""The exceptions of every layer. They live in the lowest one so that all can raise them."""

__all__ = ["InputError", "MeshError", "SolverError", "WetdeckError"]


class WetdeckError(Exception):
    """The base of every error that wetdeck raises on purpose."""


class InputError(WetdeckError):
    """A file or argument cannot be used. The message names the file, the place and the remedy."""


class MeshError(InputError):
    """A mesh cannot be read, or cannot be made into a closed solid."""


class SolverError(WetdeckError):
    """A calculation did not converge, so there is no value to give."""
