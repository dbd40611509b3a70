# What Assist understands and answers. docs/translating.md explains the parts.
# Core drops "kun je" and "wil je", which leaves the verb at the end: "de plank op vuur zetten".
# No sentence begins with "speel", since core takes all of those for media.

rules:
  the: (de|het|mijn|m'n|onze|ons)
  set: (zet|doe|verander|wijzig|schakel)
  to_set: (zetten|doen|veranderen|wijzigen|instellen)
  to: (op|naar)
  start: (start|activeer|toon|gebruik)
  to_start: (starten|activeren|tonen|gebruiken)
  stop: (stop [met]|beëindig|beeindig|annuleer)
  to_stop: (stoppen|beëindigen|beeindigen|uit[ ](zetten|doen|schakelen))
  switch: (zet|doe|schakel)
  make: (maak|zet|doe)
  to_make: (maken|zetten|doen|laten (gaan|lopen))
  in: (in|op|van|voor|bij)
  here: (hier|in deze (kamer|ruimte))
  room: "[<the>] ({area}|{floor})"
  lights: "[alle|[al] <the>] {noun}"
  where: (<in> <room>|{floor}|<here>|{everywhere})
  name: "[<the>] {light}[[ ]{noun}] [<in> <room>]"
  on_name: <in> <name>
  place: (<room>[[ ]{noun}]|<lights> <where>|<where> <lights>|[<the>] {noun}|{all} {noun})
  on_place: (<where>|<in> (<room>[ ]{noun}|[<the>] {noun}|<lights> <where>|{all} {noun}))
  effect: "[het] [licht]effect"
  effects: "[het|de|alle] [licht]effect[en]"
  any_effect: "[het|een] ({any_effect}[ ]effect|effect {any_effect})"
  known_effect: "[het] ({effect}[ ]effect|effect {effect})"
  showing: "[het] ({showing}[ ]effect|effect {showing})"
  palette: "[het] [kleur[en][ ]]palet"
  any_palette: "[het] ({any_palette}[ ][kleur[en][ ]]palet|[kleur[en][ ]]palet {any_palette})"
  faster: "[wat|iets|een beetje] (sneller|vlugger)"
  slower: "[wat|iets|een beetje] (langzamer|trager)"

words:
  noun: ["lamp[en]", "licht[en]", verlichting, "led[s]", "[(led|licht)[ ]]strip[s]", "led[ ](lamp[en]|verlichting)", "segment[en]"]
  all: [alle, al de, al het, al mijn]
  everywhere: [overal, in het hele huis]
  no_effect: [uit, geen, niets, niks, effen]
  and: [en]

start:
  either:
    - <set> <effect> <on_target> (<to>|in) {any_effect}
    - <set> <on_target> <effect> <to> {any_effect}
    - <effect> <on_target> <to> {any_effect} <to_set>
    - <set> <target> <to> <any_effect>
    - <target> <to> <any_effect> <to_set>
    - <start> <any_effect> <on_target>
    - <start> <on_target> <any_effect>
    - <known_effect> <on_target> (<to_start>|aan[ ](zetten|doen))
    - <switch> <known_effect> (aan <on_target>|<on_target> aan)
    - laat <known_effect> (zien <on_target>|<on_target> zien)
  by_name:
    - (zet|doe) <known_effect> op <name>
  by_place:
    - <set> <effect> <to> {any_effect} [<where>]
    - <start> <any_effect>
    - <switch> [<where>] <known_effect> aan
    - "[<where>] <known_effect> (<to_start>|aan[ ](zetten|doen))"

start_by_its_name:
  either:
    - "[<set>] <target> <to> <said>"
    - <target> <to> <said> <to_set>
  by_name:
    - (start|toon|zet|doe) <said> op <name>
    - (zet <said> aan|laat <said> zien) op <name>

stop:
  either:
    - <stop> (<effects>;<on_target>)
    - "[<switch>] <effects> (uit;<on_target>)"
    - <switch> <on_target> <effects> uit
    - (<effects>;<on_target>) <to_stop>
    - <set> <target> <to> geen effect
    - <stop> <showing> <on_target>
  by_name:
    - <switch> <showing> (uit;<on_name>)
  by_place:
    - <stop> <effects>
    - "[<switch>] <effects> uit"
    - <effects> <to_stop>
    - <stop> <showing>

faster:
  either:
    - <make> (<target>|<effects> <on_target>) <faster>
    - laat (<target>|<effects> <on_target>) <faster> (gaan|lopen)
    - (<target>|<effects> <on_target>) <faster> <to_make>
    - <effects> <on_target> [mag] <faster>
    - <make> <effects> <faster> <on_target>
    - versnel <effects> <on_target>
  by_place:
    - <make> <effects> <faster>
    - laat <effects> <faster> (gaan|lopen)
    - <effects> [mag] <faster> [<to_make>]
    - versnel <effects>

slower:
  either:
    - <make> (<target>|<effects> <on_target>) <slower>
    - laat (<target>|<effects> <on_target>) <slower> (gaan|lopen)
    - (<target>|<effects> <on_target>) <slower> <to_make>
    - <effects> <on_target> [mag] <slower>
    - <make> <effects> <slower> <on_target>
    - vertraag <effects> <on_target>
  by_place:
    - <make> <effects> <slower>
    - laat <effects> <slower> (gaan|lopen)
    - <effects> [mag] <slower> [<to_make>]
    - vertraag <effects>

palette:
  either:
    - <set> <palette> <on_target> (<to>|in) {any_palette}
    - <set> <on_target> <palette> <to> {any_palette}
    - <palette> <on_target> <to> {any_palette} <to_set>
    - <set> <target> <to> <any_palette>
    - (gebruik|kies) <any_palette> <on_target>
    - (gebruik|kies) <on_target> <any_palette>
  by_place:
    - <set> <palette> <to> {any_palette} [<where>]
    - (gebruik|kies) <any_palette>

settings:
  - aan|uit|open|dicht|slot|pauze|stop
  - wit|zwart|rood|oranje|geel|groen|blauw|paars|bruin|roze
  - (warm|koud|koel) ?wit|(kaars|dag) ?licht
  - '((de|het|zijn|z.?n) )*((max|min)(imum|imaal|imale|imaliseren)?|(hoog|laag|middel)ste?|helft|halve|halveren|midden)'
  - '[\d ]+(k|kelvin)?|.*(procent|helderheid|felheid|intensiteit|sterkte|kelvin|graden)'

namesakes: ["{effect}effect", "{effect} effect", "{effect}-effect", "effect {effect}"]

answers:
  showing: "{effect} gestart op {where}"
  stopped: Effect gestopt op {where}
  faster: Het effect op {where} gaat nu sneller
  slower: Het effect op {where} gaat nu langzamer
  fastest: Het effect kan niet sneller
  slowest: Het effect kan niet langzamer
  palette: Palet {palette} ingesteld op {where}
  started: "{name} gestart"
  lights: "{count} lampen"
  not_running: "{effect} is niet actief"
  none_running: Er is geen effect actief
  unknown_effect: Er is geen effect met de naam {name}. Bedoel je {choices}?
  unknown_palette: Er is geen palet met de naam {name}. Bedoel je {choices}?
  either: "{others} of {last}"
  which_light: Zeg erbij op welke lamp of in welke ruimte je dat effect wilt
  no_light: Sorry, ik vind daar geen lamp van Pixel Segments
  unavailable: Sorry, die lamp is niet beschikbaar
  not_allowed: Sorry, je mag die lamp niet bedienen
