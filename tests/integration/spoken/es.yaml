# A home, and what is said in it. The lights are shelf and strip in the kitchen, and bed
# in the bedroom upstairs, where the satellite is.
names: {shelf: Estantería, strip: Tira de la cocina, bed: Cabecero, kitchen: Cocina, bedroom: Dormitorio, upstairs: Arriba, fan: Ventilador}

# The sentence, the effect, and the lights that then show it.
start:
  - [pon la estantería en arcoíris, Rainbow, [shelf]]
  - [inicia el efecto cometa en la cocina, Comet, [shelf, strip]]
  - [pon el efecto vela, Candle, [bed]]
  - [pon el cabecero en modo chimenea, Fireplace, [bed]]
  - [cambia el efecto de la estantería a lámpara de lava, Lava lamp, [shelf]]
  - [pon las luces del dormitorio en noche estrellada, Starry night, [bed]]
  - [poné la estantería en arco iris, Rainbow, [shelf]]
  - [poner la cocina en oceano, Ocean, [shelf, strip]]
  - [ponle el efecto de lluvia al cabecero, Rain, [bed]]
  - [activa el efecto fuegos artificiales en toda la casa, Fireworks, [shelf, strip, bed]]
  - [pon todas las luces en aurora boreal, Aurora, [shelf, strip, bed]]
  - [inicia el efecto de nieve en la planta de arriba, Snowfall, [bed]]
  - [pon luciérnagas en la estantería, Fireflies, [shelf]]
  - ["¿puedes poner el efecto confeti aquí, por favor?", Confetti, [bed]]
  - [pon la estantería en fireplace, Fireplace, [shelf]]
  - [iniciar el efecto twinkle en el dormitorio, Twinkle, [bed]]
  - [pon la tira de la cocina en fuego, Fire, [strip]]
  - [inicia el efecto faro en la tira de la cocina, Lighthouse, [strip]]
  - [pon la tira del dormitorio en fuego, Fire, [bed]]
  - [inicia el efecto plasma en las luces de la cocina, Plasma, [shelf, strip]]
  - [pon la luz de la estantería en velas, Candle, [shelf]]
# These begin with Rainbow on all three.
stop:
  - [para el efecto del dormitorio, [bed]]
  - [detén el efecto en la cocina, [shelf, strip]]
  - [quítale el efecto a la estantería, [shelf]]
  - [apagar los efectos en toda la casa, [shelf, strip, bed]]
  - [deja el cabecero sin efecto, [bed]]
  - [quita el efecto arcoíris de la cocina, [shelf, strip]]
  - [desactiva el efecto, [bed]]
  - [para el efecto de la tira de la cocina, [strip]]
faster:
  - [pon la estantería más rápida, [shelf]]
  - [haz que el efecto de la cocina vaya más rápido, [shelf, strip]]
  - [acelera el efecto, [bed]]
  - [sube la velocidad del efecto del cabecero, [bed]]
slower:
  - [pon las luces de la cocina más lentas, [shelf, strip]]
  - [ralentiza el efecto de la estantería, [shelf]]
  - [haz que el cabecero vaya más despacio, [bed]]
  - [bájale la velocidad al efecto, [bed]]
palette:
  - [cambia la paleta de la estantería a océano, Ocean, [shelf]]
  - [usa la paleta bastón de caramelo en el piso de arriba, Candy cane, [bed]]
  - [cambiar la paleta de colores de la cocina a color principal, Main color, [shelf, strip]]
  - [pon la paleta otoño en el cabecero, Autumn, [bed]]
  - [cambia la paleta a Navidad, Christmas, [bed]]
  - [usa la paleta bosque en la tira de la cocina, Forest, [strip]]
  - [pon la estantería con la paleta sunset, Sunset, [shelf]]

# The sentence, and the whole answer. They follow each other, from all lights off.
answers:
  - [pon la estantería más rápida, No hay ningún efecto activo]
  - [pon la estantería en arcoíris, Efecto Arcoíris activado en Estantería]
  - [pon la estantería más rápida, El efecto va ahora más rápido en Estantería]
  - [cambia la paleta de la estantería a otoño, Paleta Otoño activada en Estantería]
  - [pon la cocina en chimenea, Efecto Chimenea activado en 2 luces]
  - [para el efecto de la estantería, Efecto detenido en Estantería]

# Home Assistant's own, which must get the answer that they get without our sentences.
core:
  - pon la estantería en rojo
  - cambia el color de la estantería a azul
  - pon las luces de la cocina en blanco
  - pon la temperatura de color de la estantería en vela
  - pon la temperatura de la estantería en blanco cálido
  - pon la estantería al 50 por ciento
  - pon la estantería al máximo
  - baja el brillo del dormitorio al 20%
  - enciende la estantería
  - prende las luces del dormitorio
  - apaga las luces de la cocina
  - apaga el cabecero
  - pon el ventilador al 50 por ciento
  - pon el ventilador más rápido
  - pon lluvia en la cocina
  - pon Efecto Mariposa en la cocina
  - pon paleta en la lista de la compra
