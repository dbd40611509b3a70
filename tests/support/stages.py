"""Builds stages for the engine's tests."""

import numpy as np

from custom_components.pixel_segments.engine.layout.model import Layout, LedRange
from custom_components.pixel_segments.engine.output.chips import CHIPS
from custom_components.pixel_segments.engine.output.model import (
    OutputInfo,
    OutputSettings,
)
from custom_components.pixel_segments.engine.pictures.animation import (
    Animation,
    Recipe,
    Timebase,
)
from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.engine.pictures.palettes import make_palette
from custom_components.pixel_segments.engine.stage import stage as bare
from custom_components.pixel_segments.engine.stage.fade import Transition
from custom_components.pixel_segments.engine.stage.layer import Layer
from custom_components.pixel_segments.engine.stage.layers import Layers

BEAT = 1 / 60


def output(chip, leds, key="a", *, name="", frame_us=0):
    return OutputInfo(
        key=key,
        name=name,
        chip=chip,
        leds=leds,
        frame_us=frame_us,
        format=CHIPS[chip].format,
    )


class Stage(bare.Stage):
    """A stage with layers of its own."""

    def __init__(self):
        super().__init__()
        self.layers = Layers()
        self.add = self.layers.add

    def configure(self, outputs, supply_ma):
        super().configure(outputs, supply_ma)
        self.layers.set_outputs([self], {s.key: s.info.leds for s in self.strips})

    def show(self, layer, source, now, seconds=0, **how):
        self.layers.show(layer, source, now, Transition(seconds, **how))


def stage_of(*outputs, supply_ma=None, **settings):
    stage = Stage()
    stage.configure([(each, OutputSettings(**settings)) for each in outputs], supply_ma)
    return stage


def _fail(error):
    raise error


def add_layer(stage, key="a", first=1, last=None):
    layer = Layer(Layout((LedRange(key, first, last),)), on_error=_fail)
    stage.add(layer)
    return layer


def effect(name, layer, brightness=255, colors=((255, 255, 255),)):
    return Animation(
        Recipe(
            effect=EFFECTS[name],
            timebase=Timebase(1),
            intensity=0.5,
            palette=make_palette(colors),
            count=layer.placement.pixels,
            brightness=brightness,
        )
    )


# For each framing: bytes before the first pixel, and values before a pixel's dies.
_SKIP = {
    "tm1814": (8, 0),
    "apa102": (4, 1),
    "apa102_ones": (4, 1),
    "hd108": (16, 1),
    "p9813": (4, 1),
    "tm1914": (6, 0),
}


def light_in(data, info):
    """Read each die's share of full light from a transmission."""
    form = info.format
    if form.framing == "lpd6803":
        words = np.frombuffer(data, ">u2", info.leds, 4)
        return (words[:, None] >> [10, 5, 0] & 31) / 31
    start, header = _SKIP.get(form.framing, (0, 0))
    width, top = header + len(form.order), (1 << form.bits) - 1
    width = {"fw1906": 6, "tripled": 3}.get(form.framing, width)
    kind = ">u2" if form.bits == 16 else "u1"
    values = np.frombuffer(data, kind, info.leds * width, start).reshape(-1, width)
    light = (values[:, header : header + len(form.order)] & top) / top
    return light * (values[:, :1] & 31) / 31 if "apa102" in form.framing else light
