"""Imports point down the layout in docs/architecture.md."""

import ast
from graphlib import TopologicalSorter
import sys

import pytest

from tests.home.process import INTEGRATION, ROOT

# A room imports only from its own row and the rows below. "" is the top folder.
ROWS = [
    [""],
    ["actions"],
    ["card", "flows", "voice"],
    ["importer"],
    ["runtime"],
    ["storage"],
    ["model"],
    ["link", "live"],
    ["engine.stage"],
    ["engine.output"],
    ["engine.layout"],
    ["engine.pictures"],
    ["engine.color"],
    ["engine", "const"],
]
LOOKED_UP_BY_NAME = {
    *("__init__", "config_flow", "const", "diagnostics", "entity", "intent", "llm"),
    *("binary_sensor", "button", "light", "number", "select", "sensor", "text"),
    "notify",
    "switch",
}


def module_name(file, top):
    return ".".join(file.relative_to(top).with_suffix("").parts).removesuffix(
        ".__init__"
    )


def imports(file, top):
    """Yield (module, is ours) for every import, those for type checking included."""
    folder = file.parent.relative_to(top).parts
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.Import):
            yield from ((alias.name, False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module, False
        elif isinstance(node, ast.ImportFrom):
            base = [*folder[: len(folder) - node.level + 1]]
            base += node.module.split(".") if node.module else []
            for alias in node.names:
                named = top.joinpath(*base, alias.name)
                is_module = named.is_dir() or named.with_suffix(".py").exists()
                yield ".".join([*base, alias.name] if is_module else base), True


def foreign_imports(folder, top=INTEGRATION):
    return {
        name
        for file in folder.rglob("*.py")
        for name, ours in imports(file, top)
        if not ours and name.partition(".")[0] not in sys.stdlib_module_names
    }


def packages(names):
    return {name.partition(".")[0] for name in names}


def row_of(module):
    rooms = {room: number for number, row in enumerate(ROWS) for room in row}
    parts = module.split(".")
    return next(rooms[r] for n in (2, 1, 0) if (r := ".".join(parts[:n])) in rooms)


GRAPH = {
    module_name(file, INTEGRATION): {
        name for name, ours in imports(file, INTEGRATION) if ours
    }
    for file in INTEGRATION.rglob("*.py")
}


def test_the_top_holds_only_what_home_assistant_looks_up():
    assert {file.stem for file in INTEGRATION.glob("*.py")} == LOOKED_UP_BY_NAME
    assert {file.stem for file in INTEGRATION.glob("engine/*.py")} == {
        "__init__",
        "arrays",
    }
    assert all(row_of(module) for module in GRAPH.keys() - LOOKED_UP_BY_NAME)


def test_imports_point_down():
    upward = [
        (module, imported)
        for module, imports_ in GRAPH.items()
        for imported in imports_
        if row_of(imported) < row_of(module)
    ]
    assert upward == []
    assert "custom_components" not in packages(foreign_imports(INTEGRATION))


def test_there_is_no_circle():
    assert set(TopologicalSorter(GRAPH).static_order()) == GRAPH.keys()


def test_nothing_below_the_controller_knows_it():
    knowing = {m for m, imported in GRAPH.items() if "runtime.controller" in imported}
    assert {m for m in knowing if row_of(m) >= row_of("runtime")} == {"runtime.entries"}


@pytest.mark.parametrize(
    ("room", "allowed"),
    [("engine", {"numpy"}), ("link", {"aioesphomeapi", "zeroconf"}), ("live", set())],
)
def test_the_libraries_stand_alone(room, allowed):
    assert packages(foreign_imports(INTEGRATION / room)) == allowed
    inside = [imported for module, imported in GRAPH.items() if module.startswith(room)]
    assert packages(set().union(*inside)) == {room}


def test_the_model_has_no_hass():
    assert "homeassistant.core" not in foreign_imports(INTEGRATION / "model")


def test_the_model_of_states_knows_nothing_of_the_integration():
    found = imports(ROOT / "tests/integration/states_model.py", ROOT)
    assert {name for name, _ in found} == {"dataclasses", "re", "numpy"}


def test_the_virtual_strips_know_nothing_of_the_integration():
    assert "custom_components" not in packages(
        foreign_imports(ROOT / "tests/virtual", ROOT)
    )
