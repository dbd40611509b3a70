"""Our nearest effect for each of WLED's.

The fits and settings are model-labelled from WLED's descriptions of its effects.
"""

from dataclasses import dataclass
from enum import Flag, StrEnum, auto


class Fit(StrEnum):
    """How well our effect stands in for WLED's."""

    SAME = auto()
    """The same idea, in our own drawing."""
    CLOSE = auto()
    """It differs, but an owner would accept it."""
    ROUGH = auto()
    """Only the nearest that we have."""


@dataclass(frozen=True, kw_only=True, slots=True)
class Counterpart:
    """One of WLED's effects, and how to show it here."""

    name: str
    """WLED's name."""
    effect: str | None
    """Our name. None is the plain color."""
    fit: Fit
    palette: str | None = None
    """Ours for WLED's palette 0, "Default". None leaves it to our effect."""
    speed: float = 50
    """From 0 to 100: ours for WLED's slider at its default."""
    intensity: float = 50
    """From 0 to 100: ours for WLED's slider at its default."""
    takes_intensity: bool = False
    """WLED's intensity slider means about what ours does, in the same direction."""
    background: bool = False
    """WLED paints its second color where ours is dark."""


class _Trait(Flag):
    NONE = 0
    TAKES_INTENSITY = auto()
    BACKGROUND = auto()


# Short names keep each row on one line.
SAME, CLOSE, ROUGH = Fit.SAME, Fit.CLOSE, Fit.ROUGH
ONE, TWO, THREE = "Main color", "Two colors", "Three colors"
DIAL, BACK = _Trait.TAKES_INTENSITY, _Trait.BACKGROUND


def _row(
    name: str,
    effect: str | None,
    fit: Fit,
    palette: str | None = None,
    speed: float = 50,
    intensity: float = 50,
    traits: _Trait = _Trait.NONE,
) -> Counterpart:
    return Counterpart(
        name=name,
        effect=effect,
        fit=fit,
        palette=palette,
        speed=speed,
        intensity=intensity,
        takes_intensity=DIAL in traits,
        background=BACK in traits,
    )


# WLED's effects that run on a strip and need no sound, by their ids in version 16.
FOR_STRIPS: dict[int, Counterpart] = {
    0: _row("Solid", None, SAME),
    1: _row("Blink", "Blink", SAME, ONE, 50, 50, DIAL | BACK),
    2: _row("Breathe", "Breathe", SAME, ONE, 50, 80, BACK),
    3: _row("Wipe", "Wipe", SAME, TWO, 30, 0),
    4: _row("Wipe Random", "Wipe", CLOSE, "Carnival", 30, 0),
    5: _row("Random Colors", "Color cycle", CLOSE, "Carnival", 30, 80),
    6: _row("Sweep", "Wipe", ROUGH, TWO, 30, 0),
    7: _row("Dynamic", "Mosaic", CLOSE, "Rainbow", 55, 0),
    8: _row("Colorloop", "Color cycle", SAME, None, 70, 0),
    9: _row("Rainbow", "Rainbow", SAME, None, 70, 50, DIAL),
    10: _row("Scan", "Scanner", CLOSE, ONE, 20, 20, DIAL | BACK),
    11: _row("Scan Dual", "Weave", CLOSE, ONE, 35, 0, BACK),
    12: _row("Fade", "Color cycle", SAME, TWO, 70, 0),
    13: _row("Theater", "Marquee", SAME, ONE, 55, 50, DIAL | BACK),
    14: _row("Theater Rainbow", "Marquee", CLOSE, "Rainbow", 55, 50, DIAL | BACK),
    15: _row("Running", "Rollers", SAME, ONE, 55, 25, BACK),
    16: _row("Saw", "Sawtooth", SAME, ONE, 55, 25, BACK),
    17: _row("Twinkle", "Twinkle", CLOSE, ONE, 50, 40, DIAL | BACK),
    18: _row("Dissolve", "Dissolve", SAME, TWO, 50, 0),
    19: _row("Dissolve Rnd", "Dissolve", CLOSE, "Carnival", 50, 0),
    20: _row("Sparkle", "Confetti", CLOSE, ONE, 85, 0, BACK),
    21: _row("Sparkle Dark", "Dark sparks", SAME, ONE, 60, 10, DIAL),
    22: _row("Sparkle+", "Dark sparks", SAME, ONE, 60, 70, DIAL),
    23: _row("Strobe", "Blink", CLOSE, ONE, 50, 0, BACK),
    24: _row("Strobe Rainbow", "Blink", CLOSE, "Rainbow", 50, 0, BACK),
    25: _row("Strobe Mega", "Strobe flashing", SAME, ONE, 50, 20, BACK),
    26: _row("Blink Rainbow", "Blink", SAME, "Rainbow", 50, 50, DIAL | BACK),
    27: _row("Android", "Caterpillar", CLOSE, ONE, 45, 70, DIAL | BACK),
    28: _row("Chase", "Chase", CLOSE, ONE, 55, 50, DIAL | BACK),
    29: _row("Chase Random", "Relay", SAME, "Carnival", 55, 50, DIAL),
    30: _row("Chase Rainbow", "Relay", CLOSE, "Rainbow", 55, 50, DIAL),
    31: _row("Chase Flash", "Relay", ROUGH, ONE, 20, 0),
    32: _row("Chase Flash Rnd", "Relay", ROUGH, "Carnival", 20, 0),
    33: _row("Rainbow Runner", "Chase", ROUGH, "Rainbow", 55, 50, DIAL),
    34: _row("Colorful", "Barber pole", CLOSE, "Holiday bulbs", 50, 0),
    35: _row("Traffic Light", "Traffic light", SAME, None, 45, 0, BACK),
    36: _row("Sweep Random", "Wipe", ROUGH, "Carnival", 30, 0),
    37: _row("Chase 2", "Barber pole", SAME, TWO, 65, 10, DIAL),
    38: _row("Aurora", "Aurora", CLOSE, None, 50, 50, DIAL),
    39: _row("Stream", "Conveyor", SAME, "Rainbow", 55, 40),
    40: _row("Scanner", "Scanner", SAME, ONE, 50, 20, BACK),
    41: _row("Lighthouse", "Comet", SAME, ONE, 45, 30, BACK),
    42: _row("Fireworks", "Blooms", SAME, ONE, 55, 50, DIAL | BACK),
    43: _row("Rain", "Rain", CLOSE, ONE, 40, 40, DIAL | BACK),
    44: _row("Tetrix", "Stacking blocks", SAME, ONE, 40, 80, BACK),
    45: _row("Fire Flicker", "Candle", CLOSE, ONE, 65, 70, DIAL),
    46: _row("Gradient", "Rainbow", CLOSE, TWO, 65, 50),
    47: _row("Loading", "Comet", CLOSE, ONE, 50, 80, BACK),
    48: _row("Rolling Balls", "Billiards", SAME, THREE, 50, 60, DIAL),
    49: _row("Fairy", "Fairy lights", CLOSE, ONE, 55, 50, DIAL | BACK),
    50: _row("Two Dots", "Chase", ROUGH, TWO, 55, 80, DIAL),
    51: _row("Fairytwinkle", "Fairy lights", CLOSE, ONE, 40, 90, BACK),
    52: _row("Running Dual", "Crosscurrent", SAME, ONE, 55, 30, BACK),
    53: _row("Image", None, ROUGH),
    54: _row("Chase 3", "Barber pole", SAME, THREE, 65, 10, DIAL),
    55: _row("Tri Wipe", "Wipe", SAME, THREE, 35, 0),
    56: _row("Tri Fade", "Color cycle", SAME, THREE, 50, 0),
    57: _row("Lightning", "Lightning", CLOSE, ONE, 50, 50, BACK),
    58: _row("ICU", "Eyes", SAME, ONE, 55, 100, BACK),
    59: _row("Multi Comet", "Sawtooth", CLOSE, ONE, 45, 100),
    60: _row("Scanner Dual", "Weave", SAME, ONE, 60, 0, BACK),
    61: _row("Stream 2", "Conveyor", CLOSE, "Rainbow", 85, 0),
    62: _row("Oscillate", "Searchlights", CLOSE, THREE, 55, 15),
    63: _row("Pride 2015", "Silk", CLOSE, "Rainbow"),
    64: _row("Juggle", "Weave", CLOSE, "Rainbow", 60, 100),
    65: _row("Palette", "Rainbow", SAME, "Fiesta", 60, 50),
    66: _row("Fire 2012", "Fire", SAME, None, 50, 50, DIAL),
    67: _row("Colorwaves", "Silk", CLOSE, ONE),
    68: _row("Bpm", "Tumble", CLOSE, ONE, 80, 20),
    69: _row("Fill Noise", "Watercolor", CLOSE, ONE, 65, 90),
    70: _row("Noise 1", "Watercolor", CLOSE, ONE, 75, 50),
    71: _row("Noise 2", "Watercolor", CLOSE, ONE, 75, 70),
    72: _row("Noise 3", "Watercolor", CLOSE, ONE, 65, 60),
    73: _row("Noise 4", "Watercolor", CLOSE, ONE, 80, 100),
    74: _row("Colortwinkles", "Twinkle", SAME, "Fiesta", 50, 70, DIAL),
    75: _row("Lake", "Plasma", CLOSE, ONE, 45, 40),
    76: _row("Meteor", "Meteor", SAME, ONE, 45, 50, DIAL),
    77: _row("Copy Segment", None, ROUGH),
    78: _row("Railway", "Alternate", SAME, TWO, 40, 70, DIAL),
    79: _row("Ripple", "Ripple", SAME, ONE, 55, 50, DIAL | BACK),
    80: _row("Twinklefox", "Twinkle", SAME, "Fiesta", 45, 80, DIAL),
    81: _row("Twinklecat", "Confetti", SAME, "Fiesta", 40, 50, DIAL),
    82: _row("Halloween Eyes", "Eyes", SAME, ONE, 40, 0, BACK),
    83: _row("Solid Pattern", "Stripes", ROUGH, TWO),
    84: _row("Solid Pattern Tri", "Stripes", SAME, THREE, 50, 35, DIAL),
    85: _row("Spots", "Spotlights", CLOSE, ONE, 50, 70, BACK),
    86: _row("Spots Fade", "Lanterns", SAME, ONE, 50, 70, BACK),
    87: _row("Glitter", "Sequins", SAME, None, 55, 50, DIAL),
    88: _row("Candle", "Candle", CLOSE, ONE, 50, 60, DIAL),
    89: _row("Fireworks Starburst", "Fireworks", CLOSE, None, 55, 40, DIAL | BACK),
    90: _row("Fireworks 1D", "Fireworks", SAME, ONE, 50, 50, BACK),
    91: _row("Bouncing Balls", "Bouncing balls", SAME, THREE, 50, 70, DIAL),
    92: _row("Sinelon", "Scanner", SAME, ONE, 45, 10, BACK),
    93: _row("Sinelon Dual", "Weave", SAME, ONE, 55, 0, BACK),
    94: _row("Sinelon Rainbow", "Scanner", SAME, "Rainbow", 45, 10),
    95: _row("Popcorn", "Popcorn", SAME, ONE, 50, 50, DIAL | BACK),
    96: _row("Drip", "Drip", SAME, ONE, 50, 40, DIAL | BACK),
    97: _row("Plasma", "Plasma", CLOSE, ONE, 60, 50),
    # WLED's slider is the percentage itself up to 100, and empties again by 200.
    98: _row("Percent", "Fill level", SAME, ONE, 50, 72, DIAL | BACK),
    99: _row("Ripple Rainbow", "Ripple", CLOSE, "Rainbow", 55, 50, DIAL),
    100: _row("Heartbeat", "Heartbeat", CLOSE, ONE, 55, 100, BACK),
    101: _row("Pacifica", "Ocean", CLOSE),
    102: _row("Candle Multi", "Candle", CLOSE, ONE, 55, 80, DIAL),
    103: _row("Solid Glitter", "Glitter", CLOSE, ONE, 60, 30, DIAL),
    104: _row("Sunrise", "Sunrise", CLOSE, None, 20, 70),
    105: _row("Phased", "Moire", CLOSE, ONE, 55, 50, BACK),
    106: _row("Twinkleup", "Twinkle", SAME, ONE, 60, 80, DIAL | BACK),
    107: _row("Noise Pal", "Watercolor", CLOSE, None, 40, 40, DIAL),
    108: _row("Sine", "Rollers", CLOSE, ONE, 60, 20),
    109: _row("Phased Noise", "Moire", CLOSE, ONE, 60, 80, BACK),
    110: _row("Flow", "Kaleidoscope", CLOSE, "Fiesta", 55, 70, DIAL),
    111: _row("Chunchun", "Pendulums", CLOSE, ONE, 60, 80, BACK),
    112: _row("Dancing Shadows", "Searchlights", CLOSE, ONE, 50, 70, DIAL),
    113: _row("Washing Machine", "Tumble", SAME, "Fiesta"),
    115: _row("Blends", "Watercolor", CLOSE, "Fiesta", 60, 30),
    116: _row("TV Simulator", "TV simulator", SAME, None, 50, 50, DIAL),
    117: _row("Dynamic Smooth", "Mosaic", CLOSE, "Rainbow", 45, 0),
    147: _row("Perlin Move", "Fireflies", CLOSE, ONE, 65, 40, DIAL | BACK),
    151: _row("PacMan", "Muncher", SAME),
    161: _row("Shimmer", "Gleam", SAME, ONE, 50, 50, BACK),
    179: _row("Flow Stripe", "Kaleidoscope", CLOSE, "Rainbow", 55, 0),
    184: _row("Wavesins", "Silk", CLOSE, ONE, 55, 80, DIAL),
    202: _row("PS DripDrop", "Drip", SAME, None, 50, 50, DIAL),
    203: _row("PS Pinball", "Bouncing balls", CLOSE),
    204: _row("PS Dancing Shadows", "Searchlights", CLOSE, None, 55, 70, DIAL),
    205: _row("PS Fireworks 1D", "Fireworks", SAME, None, 50, 50, DIAL),
    206: _row("PS Sparkler", "Sparkler", SAME),
    207: _row("PS Hourglass", "Hourglass", SAME, None, 50, 70, DIAL),
    208: _row("PS Spray 1D", "Fountain", CLOSE, "Fire"),
    209: _row("PS 1D Balance", "Seesaw", SAME, None, 50, 50, DIAL),
    210: _row("PS Chase", "Chase", CLOSE, "Rainbow", 55, 20),
    211: _row("PS Starburst", "Fireworks", CLOSE, None, 55, 40, DIAL),
    213: _row("PS Fire 1D", "Fire", SAME, None, 50, 50, DIAL),
    218: _row("Color Clouds", "Watercolor", CLOSE, "Rainbow", 30, 20),
    219: _row("Slow Transition", None, ROUGH),
}

# Those that need a matrix, and no sound.
FOR_MATRICES: dict[int, Counterpart] = {
    114: _row("Rotozoomer", "Checkerboard", CLOSE, "Fiesta"),
    118: _row("Spaceships", "Swarm", CLOSE, "Fiesta", 40, 20),
    119: _row("Crazy Bees", "Swarm", CLOSE, "Rainbow", 60, 10),
    120: _row("Ghost Rider", "Swarm", ROUGH, "Fiesta", 50, 0),
    121: _row("Blobs", "Metaballs", CLOSE, ONE),
    122: _row("Scrolling Text", "Text", SAME, ONE, 50, 50, BACK),
    123: _row("Drift Rose", "Spiral", ROUGH, "Rainbow"),
    124: _row("Distortion Waves", "Interference", CLOSE, "Rainbow"),
    125: _row("Soap", "Watercolor", CLOSE, "Fiesta"),
    126: _row("Octopus", "Spiral", CLOSE, "Fiesta", 55, 20),
    127: _row("Waving Cell", "Interference", ROUGH, "Fire"),
    146: _row("Noise2D", "Watercolor", SAME, "Fiesta", 55, 50, DIAL),
    149: _row("Firenoise", "Fire", SAME),
    150: _row("Squared Swirl", "Swarm", ROUGH, "Fiesta", 50, 0),
    152: _row("DNA", "Double helix", SAME, "Fiesta"),
    153: _row("Matrix", "Digital rain", SAME),
    154: _row("Metaballs", "Metaballs", SAME, "Fiesta"),
    162: _row("Pulser", "Double helix", ROUGH, "Fiesta"),
    164: _row("Drift", "Spiral", CLOSE, "Fiesta", 50, 80),
    166: _row("Sun Radiation", "Lava", ROUGH, "Fire"),
    167: _row("Colored Bursts", "Pinwheel", CLOSE, "Fiesta"),
    168: _row("Julia", "Contours", ROUGH, ONE),
    172: _row("Game Of Life", "Twinkle", ROUGH, ONE, 70, 70, BACK),
    173: _row("Tartan", "Plaid", SAME, "Fiesta"),
    174: _row("Polar Lights", "Aurora", SAME),
    176: _row("Lissajous", "Lissajous", SAME, ONE),
    177: _row("Frizzles", "Swarm", CLOSE, "Fiesta", 65, 30),
    178: _row("Plasma Ball", "Contours", ROUGH, "Fiesta"),
    180: _row("Hiphotic", "Plasma", CLOSE, ONE),
    181: _row("Sindots", "Lissajous", CLOSE, "Fiesta", 55, 20),
    182: _row("DNA Spiral", "Double helix", CLOSE, "Fiesta"),
    183: _row("Black Hole", "Swarm", CLOSE, ONE, 55, 40),
    187: _row("PS Volcano", "Fireworks", ROUGH, "Fire"),
    188: _row("PS Fire", "Fire", SAME, None, 50, 50, DIAL),
    189: _row("PS Fireworks", "Fireworks", SAME, None, 50, 50, DIAL),
    190: _row("PS Vortex", "Spiral", CLOSE),
    191: _row("PS Fuzzy Noise", "Swarm", CLOSE, None, 45, 100, DIAL),
    192: _row("PS Ballpit", "Bouncing balls", CLOSE, None, 50, 90, DIAL),
    193: _row("PS Box", "Bouncing balls", ROUGH, None, 50, 100, DIAL),
    194: _row("PS Attractor", "Swarm", CLOSE, None, 50, 80, DIAL),
    195: _row("PS Impact", "Fireworks", ROUGH, None, 50, 50, DIAL),
    196: _row("PS Waterfall", "Rain", ROUGH, None, 50, 100, DIAL),
    200: _row("PS Ghost Rider", "Swarm", ROUGH, None, 50, 0),
    217: _row("PS Galaxy", "Spiral", CLOSE, "Galaxy", 35, 60),
}

# Those that follow sound, on a strip or a matrix.
FOR_SOUND: dict[int, Counterpart] = {
    128: _row("Pixels", "Treble sparks", CLOSE, ONE, 50, 50, DIAL | BACK),
    129: _row("Pixelwave", "Beat ripples", CLOSE, ONE, 50, 20, BACK),
    130: _row("Juggles", "Pitch glow", ROUGH, ONE, 50, 10, BACK),
    131: _row("Matripix", "Sound trail", CLOSE, ONE, 50, 50, BACK),
    132: _row("Gravimeter", "Volume meter", SAME, ONE, 50, 50, DIAL | BACK),
    133: _row("Plasmoid", "Sound waves", CLOSE, ONE, 50, 50, BACK),
    134: _row("Puddles", "Beat splashes", CLOSE, ONE, 50, 30, DIAL | BACK),
    135: _row("Midnoise", "Bass bloom", CLOSE, ONE, 50, 50, DIAL | BACK),
    136: _row("Noisemeter", "Volume meter", SAME, ONE, 50, 50, DIAL | BACK),
    137: _row("Freqwave", "Beat ripples", ROUGH, "Rainbow"),
    138: _row("Freqmatrix", "Sound trail", CLOSE, "Rainbow"),
    139: _row("GEQ", "Spectrum", SAME),
    140: _row("Waterfall", "Sound trail", CLOSE, ONE, 50, 50, BACK),
    141: _row("Freqpixels", "Treble sparks", CLOSE, "Rainbow"),
    143: _row("Noisefire", "Sound fire", CLOSE),
    144: _row("Puddlepeak", "Beat splashes", SAME, ONE, 50, 30, DIAL | BACK),
    145: _row("Noisemove", "Pitch glow", ROUGH, ONE, 50, 20, BACK),
    148: _row("Ripple Peak", "Beat ripples", CLOSE, ONE, 50, 20, BACK),
    155: _row("Freqmap", "Pitch glow", SAME, ONE, 50, 10, BACK),
    156: _row("Gravcenter", "Bass bloom", CLOSE, ONE, 50, 50, DIAL | BACK),
    157: _row("Gravcentric", "Bass bloom", CLOSE, ONE, 50, 50, DIAL | BACK),
    158: _row("Gravfreq", "Bass bloom", CLOSE, ONE, 50, 50, DIAL | BACK),
    159: _row("DJ Light", "Beat ripples", CLOSE, "Rainbow"),
    160: _row("Funky Plank", "Spectrum", ROUGH),
    163: _row("Blurz", "Beat splashes", CLOSE, ONE),
    165: _row("Waverly", "Spectrum", ROUGH, "Fiesta"),
    175: _row("Swirl", "Beat splashes", ROUGH, "Fiesta"),
    185: _row("Rocktaves", "Pitch glow", CLOSE, ONE, 50, 20, BACK),
    186: _row("Akemi", "Spectrum", ROUGH),
    197: _row("PS Spray", "Treble sparks", ROUGH),
    198: _row("PS GEQ 2D", "Spectrum", CLOSE),
    199: _row("PS GEQ Nova", "Spectrum", ROUGH),
    201: _row("PS Blobs", "Beat splashes", ROUGH),
    212: _row("PS GEQ 1D", "Spectrum", CLOSE),
    214: _row("PS Sonic Stream", "Beat comets", CLOSE),
    215: _row("PS Sonic Boom", "Beat splashes", CLOSE, None, 50, 50, DIAL),
    # WLED's also moves without sound, and that is the part that we have.
    216: _row("PS Springy", "Spring", CLOSE),
}

WLED_EFFECTS: dict[int, Counterpart] = dict(
    sorted((FOR_STRIPS | FOR_MATRICES | FOR_SOUND).items())
)

# What these ids meant up to 0.13, and 77 up to 0.15.
FORMER_EFFECTS: dict[int, Counterpart] = {
    48: _row("Police", "Siren", CLOSE, None, 50, 50, DIAL | BACK),
    53: _row("Halloween", "Barber pole", CLOSE, "Halloween", 65, 10, DIAL),
    77: _row("Meteor Smooth", "Meteor", CLOSE, ONE, 45, 70, DIAL),
    114: _row("Candy Cane", "Barber pole", SAME, "Candy cane", 65, 10, DIAL),
}

# No other id has changed its name since 0.13. Look these up in FORMER_EFFECTS.
FORMER_NAMES: dict[str, int] = {
    former.name: number for number, former in FORMER_EFFECTS.items()
}
