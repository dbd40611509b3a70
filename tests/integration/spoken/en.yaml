# A home, and what is said in it. The lights are shelf and strip in the kitchen, and bed
# in the bedroom upstairs, where the satellite is.
names: {shelf: Shelf, strip: Kitchen strip, bed: Headboard, kitchen: Kitchen, bedroom: Bedroom, upstairs: Upstairs, fan: Fan}

# The sentence, the effect, and the lights that then show it.
start:
  - [set the shelf to fireplace, Fireplace, [shelf]]
  - [start the comet effect in the kitchen, Comet, [shelf, strip]]
  - [start the candle effect, Candle, [bed]]
# These begin with Rainbow on all three.
stop:
  - [stop the effect in the kitchen, [shelf, strip]]
faster:
  - [make the shelf faster, [shelf]]
  - [make the effect in the kitchen go faster, [shelf, strip]]
  - [speed up the effect, [bed]]
slower:
  - [make the kitchen lights slower, [shelf, strip]]
  - [slow down the shelf effect, [shelf]]
palette:
  - [set the shelf palette to ocean, Ocean, [shelf]]
  - [use the candy cane palette upstairs, Candy cane, [bed]]
  - [change the color palette in the kitchen to main color, Main color, [shelf, strip]]

# The sentence, and the whole answer. They follow each other, from all lights off.
answers:
  - [make the shelf faster, No effect is running]
  - [set the shelf to rainbow, Showing Rainbow on Shelf]
  - [make the shelf faster, The effect on Shelf is now faster]
  - [set the shelf palette to autumn, Using the palette Autumn on Shelf]

# Home Assistant's own, which must get the answer that they get without our sentences.
core:
  - set the shelf to red
  - set the shelf to 50 percent
  - set the shelf color temperature to warm white
  - turn on the shelf
  - turn off the lights in the kitchen
  - set the fan to 50 percent
  - make the fan faster
  - make the shelf brighter
  - make the kitchen warmer
