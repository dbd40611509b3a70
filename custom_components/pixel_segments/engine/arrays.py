"""Array types. Pictures are planar, (channels, pixels), as numpy is fastest so."""

import numpy as np
from numpy.typing import NDArray

type Floats = NDArray[np.float32]
type Indices = NDArray[np.intp]
type Rgb = tuple[int, int, int]


def frozen(array: Floats) -> Floats:
    """Guard a shared array against writes."""
    array.flags.writeable = False
    return array
