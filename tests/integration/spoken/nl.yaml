# A home, and what is said in it. The lights are shelf and strip in the kitchen, and bed
# in the bedroom upstairs, where the satellite is.
names: {shelf: Plank, strip: Keukenstrip, bed: Hoofdbord, kitchen: Keuken, bedroom: Slaapkamer, upstairs: Boven, fan: Ventilator}

# The sentence, the effect, and the lights that then show it.
start:
  - [zet de plank op regenboog, Rainbow, [shelf]]
  - [start het regenboogeffect in de keuken, Rainbow, [shelf, strip]]
  - [zet de keukenstrip op open haard, Fireplace, [strip]]
  - [zet de keukenverlichting op noorderlicht, Aurora, [shelf, strip]]
  - [zet de lampen boven op sterrenhemel, Starry night, [bed]]
  - [kun je het hoofdbord op lavalamp zetten, Lava lamp, [bed]]
  - [verander het effect van de plank in vuurwerk, Fireworks, [shelf]]
  - [zet het effect in de keuken op komeet, Comet, [shelf, strip]]
  - [start het kaarseffect, Candle, [bed]]
  - [start het lava-effect op de plank, Lava, [shelf]]
  - [zet het regeneffect aan in de slaapkamer, Rain, [bed]]
  - [start overal het effect sneeuw, Snowfall, [shelf, strip, bed]]
  - [zet alle lampen op oceaan, Ocean, [shelf, strip, bed]]
  - [laat vuurvliegjes zien op de plank, Fireflies, [shelf]]
  - [wil je het effect bliksem in de keuken starten, Lightning, [shelf, strip]]
  - [plank op mozaïek, Mosaic, [shelf]]
  - [zet het effect op de plank op vuur, Fire, [shelf]]
  - [zet de plank op het kaarslichteffect, Candle, [shelf]]
  - [zet het effect op regen in de keuken, Rain, [shelf, strip]]
  - [zet de plank op fireplace, Fireplace, [shelf]]
  - [start het starry night effect in de keuken, Starry night, [shelf, strip]]
# These begin with Rainbow on all three.
stop:
  - [stop het effect in de slaapkamer, [bed]]
  - [zet het effect van de plank uit, [shelf]]
  - [zet het effect uit in de keuken, [shelf, strip]]
  - [stop het regenboogeffect op de keukenstrip, [strip]]
  - [kun je het effect op de plank stoppen, [shelf]]
  - [stop overal de effecten, [shelf, strip, bed]]
  - [stop het effect, [bed]]
  - [zet de plank op geen effect, [shelf]]
  - [zet het effect op de plank uit, [shelf]]
faster:
  - [maak de plank sneller, [shelf]]
  - [laat het effect in de keuken sneller gaan, [shelf, strip]]
  - [versnel het effect, [bed]]
  - [zet het effect van de keukenstrip wat sneller, [strip]]
  - [kun je de plank iets sneller zetten, [shelf]]
  - [zet het effect op de plank sneller, [shelf]]
slower:
  - [maak de keukenlampen langzamer, [shelf, strip]]
  - [vertraag het effect van de plank, [shelf]]
  - [laat het effect wat trager lopen, [bed]]
  - [zet het effect langzamer in de keuken, [shelf, strip]]
  - [het effect mag een beetje langzamer, [bed]]
palette:
  - [zet het palet van de plank op oceaan, Ocean, [shelf]]
  - [gebruik boven het palet zuurstok, Candy cane, [bed]]
  - [verander het kleurenpalet in de keuken naar hoofdkleur, Main color, [shelf, strip]]
  - [gebruik het herfstpalet op de keukenstrip, Autumn, [strip]]
  - [zet het palet op warm wit, Warm white, [bed]]
  - [zet het palet op de plank op bos, Forest, [shelf]]
  - [kun je het palet van de plank op kerst zetten, Christmas, [shelf]]
  - [zet de plank op het palet candy cane, Candy cane, [shelf]]

# The sentence, and the whole answer. They follow each other, from all lights off.
answers:
  - [maak de plank sneller, Er is geen effect actief]
  - [zet de plank op regenboog, Regenboog gestart op Plank]
  - [maak de plank sneller, Het effect op Plank gaat nu sneller]
  - [zet het palet van de plank op herfst, Palet Herfst ingesteld op Plank]
  - [stop het regeneffect op de plank, Regen is niet actief]
  - [stop het effect op de plank, Effect gestopt op Plank]
  - [zet de keuken op vuur, Vuur gestart op 2 lampen]

# Home Assistant's own, which must get the answer that they get without our sentences.
core:
  - zet de plank op rood
  - maak de keuken blauw
  - zet de lampen in de keuken op groen
  - zet de plank op warm wit
  - zet de plank op kaarslicht
  - zet de plank op daglicht
  - zet de plank op 50 procent
  - zet de plank op maximaal
  - zet de helderheid van de plank op de helft
  - dim de keuken naar 20 procent
  - zet de plank aan
  - doe de plank uit
  - doe de lampen in de keuken uit
  - kun je de keukenverlichting aanzetten
  - zet de ventilator op 50 procent
  - zet de ventilator sneller
