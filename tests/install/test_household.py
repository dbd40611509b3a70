"""A shelf in thirds, through Assist and a light group in a real Home Assistant."""

from tests.home import Home
from tests.virtual import OutputSpec, VirtualController

RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]
YAML = """
light:
  - platform: group
    name: Room
    entities: [light.left, light.right, light.bulb]
template:
  - light:
      - name: Bulb
        turn_on: []
        turn_off: []
        effect_list: "{{ ['colorloop'] }}"
        effect: "{{ 'colorloop' }}"
        set_effect: []
script:
  party:
    sequence:
      - action: light.turn_on
        data: {entity_id: light.room, effect: colorloop, color_name: red}
      - action: light.turn_on
        data: {entity_id: light.middle, color_name: blue}
"""


def thirds(*colors):
    return [color for color in colors for _ in range(48)]


async def test_people_get_what_they_mean(tmp_path, socket_enabled):
    outputs = [OutputSpec("ws2812b", 144)]
    with VirtualController(outputs, state_dir=tmp_path, friendly_name="Shelf") as board:
        (strip,) = board.strips
        async with Home(tmp_path / "home", yaml=YAML) as home:

            async def shows(pixels):
                await home.until(lambda: strip.pixels.tolist() == pixels)

            async def say(text):
                answer = await home.ws("conversation/process", text=text)
                assert answer["response"]["response_type"] == "action_done", answer

            entry = await home.add_controller(board.port)
            for name, leds, color in (
                ("Left", "1-48", RED),
                ("Middle", "49-96", GREEN),
                ("Right", "97-144", BLUE),
            ):
                light = await home.add_segment(entry, name, leds)
                await home.call("light.turn_on", light, rgb_color=color)

            await say("turn off the shelf")
            await shows([BLACK] * 144)
            await say("turn on the shelf")
            await shows(thirds(RED, GREEN, BLUE))
            await say("set the shelf brightness to 50%")
            # A lightness of 50 is 18.4 % of the light.
            await home.until(lambda: 46 <= strip.pixels.max() <= 49)
            assert strip.pixels[::48].argmax(axis=1).tolist() == [0, 1, 2]
            await say("set the shelf brightness to 100%")
            await say("set the shelf to red")
            await shows([RED] * 144)
            await say("turn off the left")
            await shows(thirds(BLACK, RED, RED))

            await say("set the middle to rainbow")
            await say("set the right to fire")
            await say("stop the fire effect on the shelf")
            await home.until(lambda: strip.pixels[96:].tolist() == [RED] * 48)
            assert (await home.state("light.middle"))["attributes"][
                "effect"
            ] == "Rainbow"
            await say("stop the effect on the shelf")
            await shows(thirds(BLACK, RED, RED))

            await home.call("pixel_segments.set_effect", "light.room", color="lime")
            await shows(thirds(GREEN, RED, GREEN))
            await home.call("script.party")
            await home.until(lambda: strip.pixels[48:96].tolist() == [BLUE] * 48)
            left = await home.state("light.left")
            assert left["attributes"]["effect"] == "Color cycle"

            await home.call("light.toggle", "light.shelf")
            await shows([BLACK] * 144)
            owner = (await home.ws("auth/current_user"))["id"]
            assert (await home.state("light.left"))["context"]["user_id"] == owner
        assert home.complaints == []
