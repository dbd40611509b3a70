"""Every layer, laid on the strips of any number of stages."""

from collections.abc import Iterable, Mapping, Sequence

from ..layout.placement import Placement, Run
from ..pictures.sources import Source
from .blend import View
from .fade import Transition
from .layer import Layer
from .stage import Stage


class Layers:
    """Places and stacks layers, and tells each stage of its share."""

    def __init__(self) -> None:
        self._stages: Sequence[Stage] = ()
        self._lengths: Mapping[str, int] = {}
        self._layers: list[Layer] = []
        self._wholes: Mapping[Layer, Layer] = {}

    def set_outputs(self, stages: Sequence[Stage], lengths: Mapping[str, int]) -> None:
        """Follow a change of outputs. One that has a length may have no stage now."""
        self._stages, self._lengths = stages, lengths
        for layer in self._layers:
            self._place(layer)
        self._restack()

    def add(self, layer: Layer) -> None:
        """Add a layer, as the newest."""
        self._layers.append(layer)
        self.move(layer)

    def move(self, layer: Layer) -> None:
        """Follow a change of a layer's layout."""
        self._place(layer)
        self._restack()

    def remove(self, layer: Layer) -> None:
        """Take a layer away, if it is still there."""
        if layer in self._layers:
            self._layers.remove(layer)
            self._restack()

    def nest(
        self, oldest_first: Sequence[Layer], wholes: Mapping[Layer, Layer]
    ) -> None:
        """Say whose part each layer is. A whole leaves its parts' LEDs to them."""
        self._wholes = wholes
        self._layers = list(dict.fromkeys([*oldest_first, *self._layers]))
        holes: dict[Layer, list[Run]] = {layer: [] for layer in self._layers}
        for part, whole in wholes.items():
            holes[whole] += part.placement.runs
        for layer in self._layers:
            layer.own_runs = layer.placement.runs_outside(holes[layer])
            self._calibrate(layer)
        self._restack()

    def show(
        self,
        layer: Layer,
        source: Source | None,
        now: float,
        transition: Transition | None,
        *,
        along: Placement | None = None,
        command: bool = True,
    ) -> None:
        """Change what a layer shows: its own picture, or its share of one `along`."""
        view = View(source, along or layer.placement) if source else None
        layer.show(view, now, transition)
        self.redraw(layer, command=command)

    def redraw(self, layer: Layer, *, command: bool = False) -> None:
        """Follow a change of a layer's picture."""
        outputs = {run.output for run in layer.runs}
        for stage in self._stages:
            stage.redraw(outputs, command=command)

    def _place(self, layer: Layer) -> None:
        outputs = layer.layout.outputs & self._lengths.keys()
        lengths = {key: self._lengths[key] for key in outputs}
        if layer.placement.made_from != (layer.layout, lengths):
            # Pictures are drawn to fit: the layer's owner shows a new one.
            layer.placement = Placement(layer.layout, lengths)
            layer.view, layer.fade = None, None
            layer.own_runs = layer.placement.runs
        self._calibrate(layer)

    def _calibrate(self, layer: Layer) -> None:
        known = {s.key: s.calibration for stage in self._stages for s in stage.strips}

        def on_stages(runs: Iterable[Run]) -> list[Run]:
            return [run for run in runs if run.output in known]

        layer.calibrations = tuple(
            known[run.output] for run in on_stages(layer.placement.runs)
        )
        layer.set_runs({run: known[run.output] for run in on_stages(layer.own_runs)})

    def _restack(self) -> None:
        ages = {layer: number for number, layer in enumerate(self._layers)}

        def height(layer: Layer) -> tuple[int, ...]:
            # A whole and its parts lie at one height. Shorter is above, and then newer.
            outermost = layer
            while (whole := self._wholes.get(outermost)) and whole in ages:
                outermost = whole
            family = -outermost.placement.leds, ages[outermost]
            return layer.passing, *family, -layer.placement.leds, ages[layer]

        stacked = sorted(self._layers, key=height)
        for stage in self._stages:
            stage.stack(stacked)
