# What Assist understands and answers. docs/translating.md explains the parts.

rules:
  the: (der|die|das|den|dem|mein[e|en|em|er]|unser[e|en|em|er])
  set: (stell[e]|setz[e]|schalt[e]|änder[e]|wechsle|wechsel[e])
  set_end: (ein|um|[ein|um]stellen|setzen|[um]schalten|ändern|wechseln)
  to: (auf|zu|zum|zur)
  start: (start[e]|aktivier[e]|zeig[e])
  start_end: (starten|aktivieren|an|ein|(ein|an)schalten|anmachen)
  switch: (schalt[e]|mach[e]|stell[e])
  stop: (stop[p|pe]|beende|deaktivier[e])
  stop_end: (stoppen|beenden|deaktivieren|anhalten|aus|(aus|ab)schalten|ausmachen)
  make: (mach[e]|stell[e]|lass[e])
  make_end: (machen|stellen|laufen [lassen])
  a_bit: (etwas|[ein] bisschen|ein wenig)
  use: (nimm|verwende|[be]nutze|wähl[e])
  in: (in|im|an|am|auf|von|vom|bei|beim|für)
  here: (hier|[hier] in diesem (Raum|Zimmer))
  room: "[<the>] ({area}|{floor})"
  lights: "[alle[n]] [<the>] {noun}"
  where: (<in> <room>|<here>|{everywhere})
  name: "[<the>] {light}[[ |-]{noun}] [<in> <room>]"
  on_name: (<in> <name>|(des|der) {light}[s|es])
  place: (<room>[[ |-]{noun}]|<lights> <where>|<where> <lights>|[<the>] {noun}|{all} {noun})
  on_place: (<where>|<in> (<room>[ |-]{noun}|<lights> [<where>]))
  effect: "[Licht]effekt[e]"
  the_effect: "[<the>|alle] <effect>"
  # Regenbogeneffekt, Kometen-Effekt, Feuerwerkseffekt, Effekt Regenbogen
  known: "[<the>] ({effect}[n|en|s][ |-]Effekt|Effekt {effect})"
  any: "[den] ({any_effect}[ |-]Effekt|Effekt {any_effect})"
  running: "[<the>] ({showing}[n|en|s][ |-]Effekt|Effekt {showing})"
  palette: "[Farb]palette"
  a_palette: "[die] ({any_palette}[ |-]<palette>|<palette> {any_palette})"

words:
  # [n] joins a compound such as Küchenlicht. In a rule it would count as a literal
  # word, and the area would win over a light with that name.
  noun:
    - "[n]licht[er|ern]"
    - "[n](lampe|leuchte)[n]"
    - "[n]beleuchtung"
    - "LED[s]"
    - "[n|LED|LED-|LED |Licht]streifen"
    - "[LED|LED-|LED |Light]strip[s]"
    - "Segment[e|en]"
  all: ["alle[n]", "sämtliche[n]"]
  everywhere: [überall, im ganzen Haus, in der ganzen Wohnung]
  no_effect: [aus, kein, keinen, keiner, einfarbig]
  and: [und]

start:
  either:
    - <set> [den] Effekt <on_target> <to> {any_effect} [ein|um]
    - "[den] Effekt <on_target> <to> {effect} [<set_end>]"
    - <set> <target>[ |-]Effekt <to> {any_effect} [ein|um]
    - <set> <target> <to> <any> [ein|um]
    - "[<set>] <target> <to> <known> [<set_end>]"
    - <start> (<any>;<on_target>)
    - <start> (<known>;<on_target>)
    - <switch> (<known>;<on_target>) (an|ein)
    - (<known>;<on_target>) <start_end>
  by_name:
    - spiel[e] (<known>;<on_name>) [ab]
  by_place:
    - <set> [den] Effekt <to> {any_effect} [ein|um]
    - "[den] Effekt <to> {effect} [<set_end>]"
    - <start> (<known>|<any>)
    - <switch> <known> (an|ein)
    - <known> <start_end>

start_by_its_name:
  either:
    - "[<set>] <target> <to> <said>[[ |-]Modus] [<set_end>]"
  by_name:
    - (start[e]|zeig[e]|spiel[e]) <said> <on_name> [ab]

stop:
  either:
    - <stop> ((<the_effect>|<running>);<on_target>)
    - <switch> ((<the_effect>|<running>);<on_target>) (aus|ab)
    - ((<the_effect>|<running>);<on_target>) <stop_end>
    - <stop> <target>[ |-]Effekt[e]
    - "[<switch>] <target>[ |-]Effekt[e] <stop_end>"
    - <set> <target> auf kein[en] Effekt
  by_place:
    - <stop> (<the_effect>|<running>)
    - <switch> (<the_effect>|<running>) (aus|ab)
    - (<the_effect>|<running>) <stop_end>

faster:
  either:
    - "[<make>] <target>[[ |-]Effekt] [<a_bit>] schneller [<make_end>]"
    - "[<make>] (<the_effect>;<on_target>) [<a_bit>] schneller [<make_end>]"
    - beschleunige (<the_effect>;<on_target>)
  by_place:
    - "[<make>] <the_effect> [<a_bit>] schneller [<make_end>]"
    - beschleunige <the_effect>

slower:
  either:
    - "[<make>] <target>[[ |-]Effekt] [<a_bit>] langsamer [<make_end>]"
    - "[<make>] (<the_effect>;<on_target>) [<a_bit>] langsamer [<make_end>]"
    - verlangsame (<the_effect>;<on_target>)
  by_place:
    - "[<make>] <the_effect> [<a_bit>] langsamer [<make_end>]"
    - verlangsame <the_effect>

palette:
  either:
    - "[<set>] ([die] <palette>;<on_target>) <to> {any_palette} [<set_end>]"
    - "[<set>] <target> <to> <a_palette> [<set_end>]"
    - <use> (<a_palette>;<on_target>)
  by_place:
    - "[<set>] [die] <palette> <to> {any_palette} [<set_end>]"
    - <use> <a_palette>

settings:
  - an|ein|aus|auf|zu|ab
  - schwarz|rot|orange|gelb|gr(ü|u|ue)n|blau|violett|braun
  - ((warm|kalt) ?)?wei(ß|ss)|kerze(nlicht)?|tageslicht
  - ((die|das) )?((max|min)(imale?|imum)?|h(ö|o|oe)chste|volle|gr(ö|o|oe)(ß|ss)te|hell(ste)?|niedrigste|kleinste|geringste)
  - '[\d ]+(k|kelvin)?|.*(prozent|helligkeit|stufe|kelvin)'

namesakes: ["{effect}effekt", "{effect}seffekt", "{effect} Effekt", "{effect}-Effekt", "Effekt {effect}"]

answers:
  showing: "{effect} für {where} gestartet"
  stopped: Effekt für {where} gestoppt
  faster: Der Effekt für {where} läuft jetzt schneller
  slower: Der Effekt für {where} läuft jetzt langsamer
  fastest: Schneller geht der Effekt nicht
  slowest: Langsamer geht der Effekt nicht
  palette: Palette {palette} für {where} eingestellt
  started: "{name} gestartet"
  lights: "{count} Leuchten"
  not_running: "{effect} läuft gerade nicht"
  none_running: Es läuft kein Effekt
  unknown_effect: Es gibt keinen Effekt namens {name}. Meinst du {choices}?
  unknown_palette: Es gibt keine Palette namens {name}. Meinst du {choices}?
  either: "{others} oder {last}"
  which_light: Sag mir, für welche Leuchte oder welchen Bereich der Effekt sein soll
  no_light: Dort habe ich leider keine Leuchte von Pixel Segments gefunden
  unavailable: Diese Leuchte ist leider nicht verfügbar
  not_allowed: Du darfst diese Leuchte leider nicht steuern
