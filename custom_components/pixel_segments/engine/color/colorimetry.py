"""How much of each die makes a given white."""

import numpy as np
from numpy.typing import NDArray

from .model import Chromaticity, Optics

D65: Chromaticity = (0.3127, 0.3290)

# For chips without optical data: usual primaries, and intensities that turn green down
# to 90 % and blue to 75 %. Each core part needs a stronger correction than that.
GENERIC_OPTICS = Optics(
    primaries=((0.701, 0.299), (0.145, 0.758), (0.138, 0.043)),
    intensities=(100, 266, 25),
)


def black_body(kelvin: float) -> Chromaticity:
    """Return the Planckian locus by Krystek's 1985 fit, good from 1,000 to 15,000 K."""
    u = (0.860117757 + 1.54118254e-4 * kelvin + 1.28641212e-7 * kelvin**2) / (
        1 + 8.42420235e-4 * kelvin + 7.08145163e-7 * kelvin**2
    )
    v = (0.317398726 + 4.22806245e-5 * kelvin + 4.20481691e-8 * kelvin**2) / (
        1 - 2.89741816e-5 * kelvin + 1.61456053e-7 * kelvin**2
    )
    scale = 2 * u - 8 * v + 4
    return 3 * u / scale, 2 * v / scale


def _tristimulus(color: Chromaticity) -> tuple[float, float, float]:
    x, y = color
    return x / y, 1, (1 - x - y) / y


def luminance_shares(optics: Optics, white: Chromaticity) -> NDArray[np.float64]:
    """Return each die's share of the luminance of `white`."""
    primaries = np.array([_tristimulus(primary) for primary in optics.primaries]).T
    return np.asarray(np.linalg.solve(primaries, _tristimulus(white)), np.float64)


def white_gains(optics: Optics) -> NDArray[np.float64]:
    """Return the drive of each die that makes D65, the highest being 1."""
    gains = luminance_shares(optics, D65) / optics.intensities
    return gains / float(gains.max())


def kelvin_to_rgb(optics: Optics, kelvin: float) -> NDArray[np.float64]:
    """Return a white in the dies' own linear RGB, where 1, 1, 1 is D65."""
    rgb = luminance_shares(optics, black_body(kelvin)) / luminance_shares(optics, D65)
    return rgb.clip(1e-6) / float(rgb.max())
