# A home, and what is said in it. The lights are shelf and strip in the kitchen, and bed
# in the bedroom upstairs, where the satellite is.
names: {shelf: Étagère, strip: Ruban de la cuisine, bed: Tête de lit, kitchen: Cuisine, bedroom: Chambre, upstairs: Étage, fan: Ventilateur}

# The sentence, the effect, and the lights that then show it.
start:
  - [mets l'étagère en arc-en-ciel, Rainbow, [shelf]]
  - [Mets l’étagère en arc en ciel., Rainbow, [shelf]]
  - [lance l'effet comète dans la cuisine, Comet, [shelf, strip]]
  - [lance l'effet bougie, Candle, [bed]]
  - [mets la tête de lit en mode feu de cheminée, Fireplace, [bed]]
  - [mets le ruban de la cuisine sur aurore boréale, Aurora, [strip]]
  - [passe les lumières de la cuisine en nuit étoilée, Starry night, [shelf, strip]]
  - [mettre la chambre en lampe à lave, Lava lamp, [bed]]
  - [active l'effet feu d'artifice à l'étage, Fireworks, [bed]]
  - [mets un effet de pluie partout, Rain, [shelf, strip, bed]]
  - [mets toutes les lumières en océan, Ocean, [shelf, strip, bed]]
  - [change l'effet de l'étagère en battement de coeur, Heartbeat, [shelf]]
  - [lance un feu d'artifice sur l'étagère, Fireworks, [shelf]]
  - [peux-tu lancer l'effet dents de scie sur la tête de lit, Sawtooth, [bed]]
  - [allume l'étagère avec l'effet lucioles, Fireflies, [shelf]]
  - [mets l'ambiance océan sur l'étagère, Ocean, [shelf]]
  - [mets-moi l'effet neige ici, Snowfall, [bed]]
  - [lance l'effet comète sur le ruban de la cuisine, Comet, [strip]]
  - [lance l'effet comète sur les rubans LED de la cuisine, Comet, [shelf, strip]]
  - [mets les lumières de l'étage en chandelle, Candle, [bed]]
  - [mets toutes les lumières dans la cuisine en dégradé, Gradient, [shelf, strip]]
  - [mets l'étagère en fireplace, Fireplace, [shelf]]
  - [lance l'effet lava lamp dans la chambre, Lava lamp, [bed]]
# These begin with Rainbow on all three.
stop:
  - [arrête l'effet dans la chambre, [bed]]
  - [arrête l'effet de l'étagère, [shelf]]
  - [coupe les effets de la cuisine, [shelf, strip]]
  - [éteins l'effet du ruban de la cuisine, [strip]]
  - [arrêter l'effet, [bed]]
  - [stoppe tous les effets dans toute la maison, [shelf, strip, bed]]
  - [arrête l'effet arc-en-ciel sur la tête de lit, [bed]]
  - [enlève l'effet à l'étage, [bed]]
faster:
  - [accélère l'effet de l'étagère, [shelf]]
  - [accélère l'effet, [bed]]
  - [accélérer les lumières de la cuisine, [shelf, strip]]
  - [augmente la vitesse de l'effet dans la cuisine, [shelf, strip]]
  - [fais aller l'effet plus vite sur la tête de lit, [bed]]
slower:
  - [ralentis l'effet de l'étagère, [shelf]]
  - [ralentis un peu l'effet, [bed]]
  - [ralentir la tête de lit, [bed]]
  - [baisse la vitesse des effets dans la cuisine, [shelf, strip]]
  - [mets l'effet de la chambre moins vite, [bed]]
palette:
  - [mets la palette océan sur l'étagère, Ocean, [shelf]]
  - [utilise la palette sucre d'orge à l'étage, Candy cane, [bed]]
  - [change la palette de couleurs de la cuisine en couleur principale, Main color, [shelf, strip]]
  - [mets la palette de Noël, Christmas, [bed]]
  - [passe la tête de lit sur la palette forêt, Forest, [bed]]
  - [mets la palette désert partout, Desert, [shelf, strip, bed]]
  - [mets la palette autumn dans la cuisine, Autumn, [shelf, strip]]

# The sentence, and the whole answer. They follow each other, from all lights off.
answers:
  - [accélère l'étagère, Aucun effet n'est en cours]
  - [mets l'étagère en arc-en-ciel, Effet Arc-en-ciel lancé sur Étagère]
  - [accélère l'étagère, Effet accéléré sur Étagère]
  - [mets la palette automne sur l'étagère, Palette Automne appliquée sur Étagère]
  - [arrête l'effet de l'étagère, Effet arrêté sur Étagère]

# Home Assistant's own, which must get the answer that they get without our sentences.
core:
  - mets l'étagère en rouge
  - mets les lumières de la cuisine en bleu
  - change la couleur de la tête de lit en vert
  - mets l'étagère en blanc chaud
  - mets l'étagère en bougie
  - mets l'étagère sur lumière du jour
  - mets l'étagère à 50 pour cent
  - règle la luminosité de la chambre à 20%
  - allume l'étagère
  - allume la lumière
  - éteins les lumières de la cuisine
  - arrête le ventilateur
  - règle la vitesse du ventilateur à 50%
  - accélère le ventilateur
  - mets de la pluie dans la chambre
