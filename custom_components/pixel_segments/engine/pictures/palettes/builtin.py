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
# Users may have saved palettes under these names, so the names are not reserved.
_LATER_HEX = {
    "Afterglow": "ffe020 ff6810 f00838 9000c8 1020ff",
    "Alpine": "1060ff 90d0ff f4fff8 60e040 009830",
    "Arcade": "ffe000 ff1010 ff70d0 10f0ff ff8810 1828ff",
    "Bubblegum": "fff0f8 ff80c8 ff2098 a020f0",
    "Copper": "901800 d04810 ff9040 ffdcb0",
    "Crocus": "8050e0 c090ff ff7800 ffa820",
    "Dragon fruit": "ff0828 ff00b0 ff4870 ffe818",
    "Fiesta": "3818ff b800e8 ff0860 ff4808 ffc410",
    "Fuchsia": "c000a0 ff00d0 ff2878 ff70d8",
    "Garnet": "a00008 ff0818 fff0e8 ff0818 a00008",
    "Gelato": "ff5898 ffb0c0 fff8e8 90ffc0 30f098",
    "Glacier": "40a8ff a0e8ff 58d0f8 d8f4ff",
    "Harbor": "0818a0 2040e0 ffc030 fff4d8",
    "Holiday bulbs": "ff0808 ff8c00 08c818 0838ff",
    "Honey": "a85000 e89000 ffc818",
    "Iris": "1818ff 9010ff ff20e8 fff0ff",
    "Jellyfish": "00ffc8 10b0ff 6848ff b800f0",
    "Kingfisher": "00a0b0 20e0d8 ffd8b0 ff7010 f04800",
    "Lavender": "8860f0 b898ff f0d8ff e8a0f0",
    "Lemon": "b0a000 fff000 ffff88",
    "Lollipop": "ffe810 ff7860 ff10b0 3830ff 10a0ff",
    "Macaw": "0820e8 0068ff 00b8ff ffe800",
    "Maple": "a81000 ff9c10 fff0d0 ffc820 c82800",
    "Marigold": "ff4800 ff8000 ffd010 ff9800",
    "Nebula": "1010b0 00c8c0 2860ff f020e0 ffd8ff",
    "Neon tetra": "0820d0 00a8ff 30f8f0 ff1828",
    "Night garden": "0810a0 10e0a0 0810a0 ffb020 0810a0 ff3078",
    "Oasis": "ffb030 f0e860 30d0c0 0848f0",
    "Opal": "a0f0ff d0b8ff ffd0e0 c0ffe0",
    "Orchid": "fff0ff ff48e0 c010c8 00b8b0",
    "Paprika": "d80800 ffc010 ff3800 ff8808 b80400",
    "Passion fruit": "ffd018 ff8848 e03898 7810d8",
    "Polar night": "0810a0 0060b0 00d858 70ff50",
    "Primaries": "ff0000 00ff00 0000ff",
    "Ruby": "ff00c8 f00068 ff0010",
    "Sage": "388858 70c078 b8e8a8",
    "Sapphire": "0808a0 1028e0 40a0ff 1818c0",
    "Sea glass": "007880 00c0b8 80f8e8",
    "Shore": "0098a8 30e8d8 fffce0 ffe040",
    "Signal": "ff0000 ffa000 00ff30",
    "Snowdrop": "008820 30e050 f8fff4",
    "Thermal": "2008d0 0090ff 20f080 fff020 ff7000 e80010",
    "Twilight": "1010f0 6800d0 b80080 f00018",
    "Verdigris": "008878 10c8a0 c8d820 ffc010",
    "Watermelon": "30d058 b0ffa0 ff8888 ff3048",
}


def _rgb(code: str) -> Rgb:
    red, green, blue = bytes.fromhex(code)
    return red, green, blue


PALETTES: dict[str, tuple[Rgb, ...]] = {
    name: tuple(map(_rgb, codes.split())) for name, codes in (_HEX | _LATER_HEX).items()
}
LATER_PALETTES = frozenset(_LATER_HEX)
