# What Assist understands and answers. docs/translating.md explains the parts.

rules:
  the: (the|my|our)
  set: (set|change|switch|turn)
  start: (start|run|show|use)
  stop: (stop|end|cancel|clear|turn off|switch off)
  in: (in|on|of|for)
  here: ([in] here|in this room)
  room: "[<the>] ({area}|{floor} [floor])"
  lights: "[all [of]] [<the>] {noun}"
  where: (<in> <room>|[<the>] {floor}|<here>|{everywhere})
  name: "[<the>] {light} [{noun}] [<in> <room>]"
  on_name: <in> <name>
  place: (<room> [{noun}]|<lights> <where>|[<the>] {noun}|{all} [of] [<the>] {noun})
  on_place: (<where>|<in> (<room> {noun}|<lights> [<where>]))
  palette: "[color|colour] palette"

words:
  noun: ["light[s]", lighting, "led[s]", "[(led|light) ]strip[s]", "led light[s]", "segment[s]"]
  all: [all]
  everywhere: [everywhere]
  no_effect: ["off", none, solid]
  and: [and]

start:
  either:
    - <set> <target> effect to {any_effect}
    - <set> [the] effect <on_target> to {any_effect}
    - <set> <target> to [the] {any_effect} effect
    - <set> <target> to [the] effect {any_effect}
    - <start> [the] {any_effect} effect <on_target>
    - <start> [the] effect {any_effect} <on_target>
  by_name:
    - (play|put|turn on) [the] {effect} effect on <name>
  by_place:
    - <set> [the] effect to {any_effect} [<where>]
    - <start> [the] {any_effect} effect

start_by_its_name:
  either:
    - <set> <target> to [the] <said> [mode]
  by_name:
    - (make <name>|put <name> on) <said>
    - (run|play|put|turn on) <said> on <name>

stop:
  either:
    - <stop> [all] [the] effect[s] <on_target>
    - <stop> <target> effect[s]
    - (turn|switch) [the] effect[s] (off;<on_target>)
    - (turn|switch) <target> effect[s] off
    - <set> <target> to no effect
    - stop [the] {showing} effect <on_target>
  by_place:
    - <stop> [all] [the] [light] effect[s]
    - (turn|switch) [the] [light] effect[s] off
    - stop [the] {showing} effect

faster:
  either:
    - make <target> [effect[s]] [go] faster
    - make [the] effect[s] <on_target> [go] faster
    - speed up (<target> effect[s]|[the] effect[s] <on_target>)
  by_place:
    - make [the] effect[s] [go] faster [<where>]
    - speed up [the] effect[s]

slower:
  either:
    - make <target> [effect[s]] [go] slower
    - make [the] effect[s] <on_target> [go] slower
    - slow down (<target> effect[s]|[the] effect[s] <on_target>)
  by_place:
    - make [the] effect[s] [go] slower [<where>]
    - slow down [the] effect[s]

palette:
  either:
    - <set> <target> <palette> to {any_palette}
    - <set> [the] <palette> <on_target> to {any_palette}
    - <set> <target> to [the] ({any_palette} <palette>|<palette> {any_palette})
    - use [the] ({any_palette} <palette>|<palette> {any_palette}) <on_target>
  by_place:
    - <set> [the] <palette> to {any_palette} [<where>]
    - use [the] {any_palette} <palette>

settings:
  - on|off|((warm|cold|cool) ?)?white|(candle|day) ?light
  - (the )?(max|min)(imum)?|(the )?(highest|lowest|half|full)
  - '[\d ]+(k|kelvin)?|.*(percent|brightness|kelvin)'

namesakes: ["{effect} effect"]

answers:
  showing: Showing {effect} on {where}
  stopped: Stopped the effect on {where}
  faster: The effect on {where} is now faster
  slower: The effect on {where} is now slower
  fastest: The effect is already at its fastest
  slowest: The effect is already at its slowest
  palette: Using the palette {palette} on {where}
  started: Started {name}
  lights: "{count} lights"
  not_running: "{effect} is not running"
  none_running: No effect is running
  unknown_effect: There is no effect called {name}. Did you mean {choices}?
  unknown_palette: There is no palette called {name}. Did you mean {choices}?
  either: "{others} or {last}"
  which_light: Say which light or area should show that effect
  no_light: Sorry, I found no Pixel Segments light there
  unavailable: Sorry, that light is unavailable
  not_allowed: Sorry, you are not allowed to control that light
