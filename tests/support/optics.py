"""Colorimetry from published figures, apart from the engine's."""

import numpy as np

_USUAL = ((0.701, 0.299), (0.145, 0.758), (0.138, 0.043))
# Primaries, and the datasheets' typical luminous intensities in mcd.
CORE_OPTICS = {
    "bl_hrgb32k": (_USUAL, (900, 1600, 400)),
    "bb_hrgb32m": (_USUAL, (540, 960, 180)),
    "bl_hjxgabg32k": (_USUAL, (1200, 2100, 500)),
    "nom67s09icsv": (((0.695, 0.304), (0.156, 0.759), (0.134, 0.049)), (130, 230, 34)),
    "bright_5050_two_wire": (_USUAL, (900, 1600, 400)),
}
D65 = (0.3127, 0.3290)


def planckian(kelvin):
    """Return xy by the cubic splines of Kang and others, 2002."""
    t = 1000 / kelvin
    if kelvin <= 4000:
        x = np.polyval([-0.2661239, -0.2343589, 0.8776956, 0.179910], t)
    else:
        x = np.polyval([-3.0258469, 2.1070379, 0.2226347, 0.240390], t)
    if kelvin <= 2222:
        return x, np.polyval([-1.1063814, -1.34811020, 2.18555832, -0.20219683], x)
    if kelvin <= 4000:
        return x, np.polyval([-0.9549476, -1.37418593, 2.09137015, -0.16748867], x)
    return x, np.polyval([3.0817580, -5.87338670, 3.75112997, -0.37001483], x)


def mixed(primaries, luminances):
    """Return the xy of lights added together."""
    xy = np.array(primaries)
    weights = np.array(luminances) / xy[:, 1]
    return weights @ xy / weights.sum()


def emitted(chip, light):
    """Return the xy of a core part whose dies give these shares of full light."""
    primaries, mcd = CORE_OPTICS[chip]
    return mixed(primaries, np.multiply(mcd, light))


def uv_distance(one, other):
    """Return the distance between two xy points in CIE 1976 u'v'."""
    first, second = (
        np.array([4 * x, 9 * y]) / (12 * y - 2 * x + 3) for x, y in (one, other)
    )
    return float(np.linalg.norm(first - second))


def lightness(light):
    """Return CIE 1976 L*."""
    return np.where(light > 216 / 24389, 116 * np.cbrt(light) - 16, light * 24389 / 27)
