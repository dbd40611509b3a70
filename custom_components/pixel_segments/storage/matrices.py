"""The stored shape of a matrix, in a segment's subentry."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..engine.layout.matrix import Corner, Matrix, Wiring
from ..model.matrices import Rectangle

MATRIX = "matrix"
_RECTANGLE = "rectangle"


def _read_wiring(stored: Mapping[str, Any]) -> Wiring:
    return Wiring(Corner(stored["corner"]), stored["columns"], stored["serpentine"])


def read_matrix(data: Mapping[str, Any]) -> Matrix | None:
    """Return a segment's matrix, if it is one."""
    if (stored := data.get(MATRIX)) is None:
        return None
    return Matrix(
        stored["width"],
        stored["height"],
        _read_wiring(stored["wiring"]),
        stored["across"],
        stored["down"],
        _read_wiring(stored["chain"]),
        stored["rotation"],
        tuple(stored["cells"]),
    )


def with_matrix(data: Mapping[str, Any], matrix: Matrix | None) -> dict[str, Any]:
    """Return a subentry's data with a shape of its own, or as a strip."""
    others = {k: v for k, v in data.items() if k not in (MATRIX, _RECTANGLE)}
    return others | {MATRIX: asdict(matrix)} if matrix else others


def with_rectangle(
    data: Mapping[str, Any], key: str, part: Rectangle
) -> dict[str, Any]:
    """Return a subentry's data with a note of which rectangle of a segment it is."""
    return {**data, _RECTANGLE: {"of": key, **part._asdict()}}


def is_rectangle(data: Mapping[str, Any]) -> bool:
    """Tell whether a segment was cut out of a matrix."""
    return _RECTANGLE in data


def rectangle_of(data: Mapping[str, Any], key: str) -> Rectangle | None:
    """Return which rectangle of another segment a segment is, if any."""
    if (stored := data.get(_RECTANGLE)) is None or stored["of"] != key:
        return None
    return Rectangle(*(stored[name] for name in Rectangle._fields))
