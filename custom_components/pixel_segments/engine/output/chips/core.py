"""The five parts whose datasheets give their optics."""

from ...color.model import Optics
from .model import Chip, Clocked, Framing, OneWire, PixelFormat

# Each die is modelled as a Gaussian spectrum with the sheet's dominant wavelength,
# 20, 35 and 25 nm wide at half height for red, green and blue.
_NM_625_525_465 = ((0.701, 0.299), (0.145, 0.758), (0.138, 0.043))
_NM_622_527_467 = ((0.695, 0.304), (0.156, 0.759), (0.134, 0.049))

# These sheets ask for a reset of 200 µs or more.
_LONG_ONES = OneWire(t0h_ns=300, t0l_ns=900, t1h_ns=900, t1l_ns=300, reset_us=250)

CORE_CHIPS = (
    Chip(
        id="bl_hrgb32k",
        part="BL-HRGB32K-3-TRB",
        bus=OneWire(t0h_ns=300, t0l_ns=900, t1h_ns=600, t1l_ns=600, reset_us=100),
        format=PixelFormat(order="GRB", channel_ma=20, idle_ma=1),
        optics=Optics(primaries=_NM_625_525_465, intensities=(900, 1600, 400)),
        source="Bright LED datasheet",
        assumed=("channel_ma",),
        note="The sheet's bit table says GRB and the note under it RGB: run the "
        "color order check. 20 mA is the sheet's life-test current.",
    ),
    Chip(
        id="bb_hrgb32m",
        part="BB-HRGB32M-TRB-1",
        bus=_LONG_ONES,
        format=PixelFormat(order="RGB", channel_ma=12, idle_ma=0.5),
        optics=Optics(primaries=_NM_625_525_465, intensities=(540, 960, 180)),
        source="Bright LED datasheet",
        note="The sheet also mentions a 20 µs code cycle, against its own timing "
        "table. The table is used.",
    ),
    Chip(
        id="bl_hjxgabg32k",
        part="BL-HJXGABG32K-3-TRB",
        bus=_LONG_ONES,
        format=PixelFormat(order="RGB", channel_ma=20, idle_ma=0.5),
        optics=Optics(primaries=_NM_625_525_465, intensities=(1200, 2100, 500)),
        source="Bright LED datasheet",
        assumed=("channel_ma",),
        note="20 mA is the sheet's life-test current.",
    ),
    Chip(
        id="nom67s09icsv",
        part="NOM67S09ICSV",
        aliases=("N0M67S09ICSV",),
        bus=_LONG_ONES,
        format=PixelFormat(order="GRB", channel_ma=5, idle_ma=0.45),
        optics=Optics(primaries=_NM_622_527_467, intensities=(130, 230, 34)),
        source="Brightek datasheet",
        note="The O may be a zero in the maker's catalogue; both are accepted.",
    ),
    Chip(
        id="bright_5050_two_wire",
        part="Bright LED two-wire 5050",
        bus=Clocked(clock_hz=4_000_000, max_clock_hz=15_000_000),
        format=PixelFormat(
            framing=Framing.APA102_ONES, order="BGR", channel_ma=18, idle_ma=0.5
        ),
        optics=Optics(primaries=_NM_625_525_465, intensities=(900, 1600, 400)),
        source="Bright LED datasheet",
        note="The sheet has no part number. Its end frame reads as a white pixel, "
        "so a strip longer than its configured count lights one more LED.",
    ),
)
