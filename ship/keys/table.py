"""What every table of the ship file is made from."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict

__all__ = ["Along", "Table", "X", "Y", "Z"]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True)


@dataclass(frozen=True)
class Along:
    """Marks a coordinate, which may be typed as a name in [positions] or, along x, as a frame."""

    axis: str

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> Any:
        return handler(schema) | {"coordinate": True}


X = Annotated[float, Along("x")]
Y = Annotated[float, Along("y")]
Z = Annotated[float, Along("z")]
