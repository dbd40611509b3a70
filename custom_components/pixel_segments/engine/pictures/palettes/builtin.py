"""The palettes that ship with the integration.

An LED shows brown as orange and gray as white, and pale tints wash out, so these
colors are saturated and none is dark: darkness is for the effect to add. Palettes
for flames and water run from their deepest color to their brightest.
"""

from ...arrays import Rgb

_HEX = {
    "Rainbow": "ff0000 ffff00 00ff00 00ffff 0000ff ff00ff",
    "Amethyst": "4a00c8 8a10ff c050ff f0b0ff",
    "Aurora": "00c060 10ff70 00e0c0 3070ff b030ff ff40a0",
    "Autumn": "c01800 ff5000 ff9000 ffc820 a0a000",
    "Berry": "ff0038 d00080 7000e0 3020ff ff3090",
    "Blossom": "ff3080 ff78b0 ffd0dc ff90a0 ff5070",
    "Candle": "ff5a00 ff8818 ffac40 ffc870",
    "Candy": "ff40a0 30d8ff ffe030 b050ff 40ff90",
    "Candy cane": "ff0000 fff0e0",
    "Carnival": "ff1020 ffc000 00a0ff ff20c0 20ff30 ff7000 8020ff",
    "Christmas": "ff0000 00d820 ffb030",
    "Citrus": "ff6000 ffa800 fff000 80ff00",
    "Coral reef": "0060ff 00e0d0 ffd060 ff6050 ff3090",
    "Desert": "d03810 ff7828 ffb860 ffe0a0 20c8b8",
    "Emergency": "ff0000 0020ff",
    "Fire": "c00000 ff2800 ff6c00 ffac08 ffe070",
    "Firefly": "70ff00 c0ff10 ffe020",
    "Forest": "007828 10b010 60e000 c8f020 fff090",
    "Galaxy": "2000b0 6010ff d020e0 4080ff e0e0ff",
    "Gold": "ff8800 ffb020 ffd468 fff0c0",
    "Halloween": "ff6000 8000ff 50ff00",
    "Ice": "1040ff 2090ff 70e0ff e0faff",
    "Lagoon": "0070c0 00c0c0 20ffb0 c0ffd0",
    "Lava": "900000 e00800 ff4000 ff9800",
    "Meadow": "20d020 ffe820 ff60b0 9060ff",
    "Mint": "00c070 40ffa8 c8ffe8",
    "Neon": "ff00a0 8000ff 00e8ff 70ff00",
    "Ocean": "0014b0 0050f0 00a0e8 10e8d8 d0fff8",
    "Pastel": "ff90a8 ffc880 f0ff90 88ffc0 88c0ff d098ff",
    "Peacock": "1020ff 00b0d0 00e060 ffc020 7010e0",
    "Romance": "d00020 ff1050 ff5898 ffb8c8",
    "Screen": "3070ff b0d0ff ffc890 ff8040 e8f0ff 20b8e0 60d870 80a0ff",
    "Sky": "0870ff 48a8ff e0e8ff fff4e4",
    "Storm": "3030d0 6070ff b0b8ff f4f0ff",
    "Sunrise": "ff1000 ff5000 ff9020 ffc880 fff0dc",
    "Sunset": "ffd898 ffa030 ff5818 e81850 8810a0 2810b0",
    "Synthwave": "2010ff a000ff ff0090 ff7020",
    "Tropical": "00d8b0 80ff10 ffd000 ff6020 ff1080",
    "Vintage bulbs": "ff1000 00d030 ff9000 1040ff ff3088",
    "Warm white": "ffb868 ffcc90 ffe0b8",
}


def _rgb(code: str) -> Rgb:
    red, green, blue = bytes.fromhex(code)
    return red, green, blue


PALETTES: dict[str, tuple[Rgb, ...]] = {
    name: tuple(map(_rgb, codes.split())) for name, codes in _HEX.items()
}
