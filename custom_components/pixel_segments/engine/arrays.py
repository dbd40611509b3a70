"""Array types. Pictures are planar, (channels, pixels), as numpy is fastest so."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# Always float32. numpy's stubs widen that in most arithmetic, though numpy does not.
type Floats = NDArray[np.floating[Any]]
type Indices = NDArray[np.intp]
type Rgb = tuple[int, int, int]


def frozen(array: Floats) -> Floats:
    """Guard a shared array against writes."""
    array.flags.writeable = False
    return array
