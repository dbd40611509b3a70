# A home, and what is said in it. The lights are shelf and strip in the kitchen, and bed
# in the bedroom upstairs, where the satellite is.
names: {shelf: Regal, strip: Küchenstreifen, bed: Kopfteil, kitchen: Küche, bedroom: Schlafzimmer, upstairs: Obergeschoss, fan: Ventilator}

# The sentence, the effect, and the lights that then show it.
start:
  - [stelle das Regal auf Regenbogen, Rainbow, [shelf]]
  - [starte den Regenbogeneffekt in der Küche, Rainbow, [shelf, strip]]
  - [Starte bitte den Kometen-Effekt auf dem Regal., Comet, [shelf]]
  - [starte den Kerzeneffekt, Candle, [bed]]
  - [stell das Regal auf den Effekt Kerze, Candle, [shelf]]
  - [stell den Küchenstreifen auf Kaminfeuer, Fireplace, [strip]]
  - [stell das Küchenlicht auf Lavalampe, Lava lamp, [shelf, strip]]
  - [schalte das Licht im Schlafzimmer auf Nordlicht um, Aurora, [bed]]
  - [Kopfteil auf Sternenhimmel, Starry night, [bed]]
  - [die Lichter im Obergeschoss auf Ozean stellen, Ocean, [bed]]
  - [stelle alle Lichter auf Glühwürmchen, Fireflies, [shelf, strip, bed]]
  - [starte überall den Regeneffekt, Rain, [shelf, strip, bed]]
  - [mach in der Küche den Feuerwerkseffekt an, Fireworks, [shelf, strip]]
  - [Konfettieffekt im Schlafzimmer einschalten, Confetti, [bed]]
  - [Effekt Herzschlag am Regal starten, Heartbeat, [shelf]]
  - [ändere den Effekt des Regals zu Farbwechsel, Color cycle, [shelf]]
  - [stelle den Effekt in der Küche auf Wolken ein, Clouds, [shelf, strip]]
  - [spiele Sonnenaufgang auf dem Kopfteil ab, Sunrise, [bed]]
  - [stelle das Regal auf Fireplace, Fireplace, [shelf]]
  - [starte den Effekt Lava Lamp in der Küche, Lava lamp, [shelf, strip]]
  - [aktiviere den Twinkle Effekt, Twinkle, [bed]]
# These begin with Rainbow on all three.
stop:
  - [Effekt im Schlafzimmer stoppen, [bed]]
  - [stoppe den Effekt in der Küche, [shelf, strip]]
  - [schalte den Effekt vom Regal aus, [shelf]]
  - [mach in der Küche die Effekte aus, [shelf, strip]]
  - [beende den Regenbogeneffekt am Küchenstreifen, [strip]]
  - [schalte den Regenbogeneffekt aus, [bed]]
  - [stoppe den Regaleffekt, [shelf]]
  - [Lichteffekt aus, [bed]]
  - [stoppe überall die Effekte, [shelf, strip, bed]]
faster:
  - [mach das Regal schneller, [shelf]]
  - [mach den Effekt in der Küche etwas schneller, [shelf, strip]]
  - [Effekt schneller, [bed]]
  - [lass den Effekt am Kopfteil schneller laufen, [bed]]
  - [beschleunige den Effekt vom Küchenstreifen, [strip]]
slower:
  - [mach das Licht in der Küche langsamer, [shelf, strip]]
  - [Regal langsamer, [shelf]]
  - [den Effekt im Obergeschoss ein bisschen langsamer machen, [bed]]
  - [verlangsame den Effekt, [bed]]
palette:
  - [stelle die Palette vom Regal auf Ozean, Ocean, [shelf]]
  - [nimm im Obergeschoss die Palette Zuckerstange, Candy cane, [bed]]
  - [ändere die Farbpalette in der Küche zu Hauptfarbe, Main color, [shelf, strip]]
  - [verwende die Weihnachtspalette für das Regal, Christmas, [shelf]]
  - [stell das Kopfteil auf die Herbst-Palette, Autumn, [bed]]
  - [Palette auf Wüste stellen, Desert, [bed]]
  - [stelle die Palette vom Regal auf Warmweiß, Warm white, [shelf]]
  - [stelle die Palette des Küchenstreifens auf Forest, Forest, [strip]]

# The sentence, and the whole answer. They follow each other, from all lights off.
answers:
  - [mach das Regal schneller, Es läuft kein Effekt]
  - [stelle das Regal auf Regenbogen, Regenbogen für Regal gestartet]
  - [mach das Regal schneller, Der Effekt für Regal läuft jetzt schneller]
  - [stelle die Palette vom Regal auf Herbst, Palette Herbst für Regal eingestellt]
  - [stoppe den Kerzeneffekt am Regal, Kerzenschein läuft gerade nicht]
  - [stoppe den Effekt am Regal, Effekt für Regal gestoppt]
  - [stelle die Küche auf Kaminfeuer, Kaminfeuer für 2 Leuchten gestartet]

# Home Assistant's own, which must get the answer that they get without our sentences.
core:
  - stelle das Regal auf rot
  - Regal auf grün
  - stelle das Licht in der Küche auf blau
  - stelle das Regal auf warmweiß
  - stelle das Regal auf Kerze
  - stelle das Regal auf Kerzenlicht
  - stelle das Regal auf 50 Prozent
  - stelle die Helligkeit in der Küche auf Maximum
  - dimme das Regal auf 20 Prozent
  - schalte das Regal ein
  - mach das Licht an
  - schalte das Licht in der Küche aus
  - Kopfteil aus
  - stelle den Ventilator auf 50 Prozent
  - mach den Ventilator schneller
  - mach das Regal heller
  - spiele Regen in der Küche
