"""Files in the shapes that WLED saves."""

import json

NETWORK, LATITUDE = "Attic network", 48.8584


def bus(start, length, pin, **fields):
    usual = {"order": 0, "rev": False, "skip": 0, "type": 22, "ref": False}
    pins = pin if isinstance(pin, list) else [pin]
    return {"start": start, "len": length, "pin": pins, **usual, **fields}


def panel(x, y, w, h, **flags):
    return {"x": x, "y": y, "w": w, "h": h} | dict.fromkeys("brvs", False) | flags


def config(*buses, name="Shelf", vid=2412100, hw=(), more=(), **led):
    return {
        "rev": [1, 0],
        "vid": vid,
        "id": {"mdns": "wled-attic", "name": name},
        "nw": {"ins": [{"ssid": NETWORK, "pskl": 12}]},
        "hw": {"led": {"maxpwr": 0, "ins": list(buses), **led}, **dict(hw)},
        "if": {"ntp": {"lt": LATITUDE, "ln": 2.2945}},
        **dict(more),
    }


def segment(start, stop, color=(255, 0, 0), **fields):
    usual = {"grp": 1, "spc": 0, "of": 0, "on": True, "bri": 255, "fx": 0, "sx": 128}
    usual |= {"ix": 128, "pal": 0, "c1": 128, "sel": True, "rev": False, "mi": False}
    colors = [list(color), [0, 0, 0], [0, 0, 0]]
    return {"start": start, "stop": stop, "col": colors, **usual, **fields}


def preset(name, *segments, **fields):
    numbered = [{"id": number, **each} for number, each in enumerate(segments)]
    return {
        "n": name,
        "on": True,
        "bri": 255,
        "seg": [*numbered, {"stop": 0}],
        **fields,
    }


def presets(*each):
    return {"0": {}} | {str(number): one for number, one in enumerate(each, 1)}


def saved(content) -> bytes:
    return json.dumps(content, ensure_ascii=False).encode()
