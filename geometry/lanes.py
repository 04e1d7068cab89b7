"""Four numbers that compiled code works on at once, with the usual operators.

Numba turns a loop into vector instructions only if it is long and has no branch. The kernel's loops are
neither, so it names its vectors itself. LLVM maps them to whatever the processor has.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

from wetdeck.geometry.tree import LANES

__all__ = ["SCRATCH", "Lanes", "bits", "fused", "load", "scratch", "spread", "total", "where"]

Lanes = Any  # such values exist only in compiled code

SCRATCH = 256

_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_FUSABLE = ("contract",)


class _Numbers(types.Type):
    vector = _VECTOR


class _Flags(types.Type):
    vector = ir.VectorType(ir.IntType(1), LANES)


_NUMBERS, _FLAGS = _Numbers("wetdeck.numbers"), _Flags("wetdeck.flags")


@register_model(_Numbers)
@register_model(_Flags)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Numbers | _Flags) -> None:
        super().__init__(manager, kind, kind.vector)


def _define(operators: list[Any], operand: Any, result: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    for each in operators:
        type_callable(each)(lambda _: lambda left, right: result if left == right == operand else None)
        lower_builtin(each, operand, operand)(lambda _, builder, __, values: emit(builder, *values))


_define([operator.add, operator.iadd], _NUMBERS, _NUMBERS, lambda to, a, b: to.fadd(a, b, flags=_FUSABLE))
_define([operator.sub, operator.isub], _NUMBERS, _NUMBERS, lambda to, a, b: to.fsub(a, b, flags=_FUSABLE))
_define([operator.mul], _NUMBERS, _NUMBERS, lambda to, a, b: to.fmul(a, b, flags=_FUSABLE))
_define([operator.truediv], _NUMBERS, _NUMBERS, lambda to, a, b: to.fdiv(a, b))
_define([operator.lt], _NUMBERS, _FLAGS, lambda to, a, b: to.fcmp_ordered("<", a, b))
_define([operator.xor], _FLAGS, _FLAGS, lambda to, a, b: to.xor(a, b))
_define([operator.or_], _FLAGS, _FLAGS, lambda to, a, b: to.or_(a, b))


@intrinsic
def spread(_: Any, number: Any) -> Any:
    """The same number in every lane."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = _VECTOR(ir.Undefined)
        for lane in range(LANES):
            vector = builder.insert_element(vector, values[0], cgutils.int32_t(lane))
        return vector

    return _NUMBERS(types.float64), emit


@intrinsic
def load(_: Any, table: Any, row: Any, column: Any) -> Any:
    """`table[row, column]` of a contiguous table whose last axis is the lanes."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        array = context.make_array(table)(context, builder, values[0])
        first = cgutils.get_item_pointer(context, builder, table, array, [*values[1:], cgutils.intp_t(0)])
        return builder.load(builder.bitcast(first, _VECTOR.as_pointer()), align=8)

    fits = (table.dtype, table.ndim, table.layout) == (types.float64, 3, "C")
    return (_NUMBERS(table, types.intp, types.intp), emit) if fits else None


@intrinsic
def fused(_: Any, first: Any, second: Any, added: Any) -> Any:
    """first × second + added, rounded in the same way wherever it is written."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * 3)
        name = f"llvm.fmuladd.v{LANES}f64"
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)

    return _NUMBERS(_NUMBERS, _NUMBERS, _NUMBERS), emit


@intrinsic
def where(_: Any, flags: Any, chosen: Any, otherwise: Any) -> Any:
    return chosen(_FLAGS, chosen, chosen), lambda context, builder, signature, values: builder.select(*values)


@intrinsic
def total(_: Any, numbers: Any) -> Any:
    """The sum over the lanes."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b, c, d = (builder.extract_element(values[0], cgutils.int32_t(lane)) for lane in range(LANES))
        return builder.fadd(builder.fadd(a, c), builder.fadd(b, d))

    return types.float64(_NUMBERS), emit


@intrinsic
def bits(_: Any, flags: Any) -> Any:
    """A whole number with a bit for each lane, the first lane lowest."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.zext(builder.bitcast(values[0], ir.IntType(LANES)), ir.IntType(64))

    return types.int64(_FLAGS), emit


@intrinsic
def scratch(_: Any) -> Any:
    """Room on the stack for `SCRATCH` whole numbers, not cleared, until the function returns."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return cgutils.alloca_once(builder, ir.IntType(64), size=SCRATCH)

    return types.CPointer(types.int64)(), emit
