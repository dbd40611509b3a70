set_effect:
  target: &target
    entity:
      - integration: pixel_segments
        domain: light
      - integration: group
        domain: light
  fields:
    effect: &effect
      example: Fireplace
      selector:
        state:
          attribute: effect
    speed: &speed
      example: 60
      selector:
        number:
          min: 0
          max: 100
    intensity: &intensity
      example: 50
      selector:
        number:
          min: 0
          max: 100
    palette: &palette
      example: Ocean
      selector:
        select:
          custom_value: true
          options:
            - Default
            - Main color
            - Two colors
            - Three colors
            - Afterglow
            - Alpine
            - Amethyst
            - Arcade
            - Aurora
            - Autumn
            - Berry
            - Blossom
            - Bubblegum
            - Candle
            - Candy
            - Candy cane
            - Carnival
            - Christmas
            - Citrus
            - Copper
            - Coral reef
            - Crocus
            - Desert
            - Dragon fruit
            - Emergency
            - Fiesta
            - Fire
            - Firefly
            - Forest
            - Fuchsia
            - Galaxy
            - Garnet
            - Gelato
            - Glacier
            - Gold
            - Halloween
            - Harbor
            - Holiday bulbs
            - Honey
            - Ice
            - Iris
            - Jellyfish
            - Kingfisher
            - Lagoon
            - Lava
            - Lavender
            - Lemon
            - Lollipop
            - Macaw
            - Maple
            - Marigold
            - Meadow
            - Mint
            - Nebula
            - Neon
            - Neon tetra
            - Night garden
            - Oasis
            - Ocean
            - Opal
            - Orchid
            - Paprika
            - Passion fruit
            - Pastel
            - Peacock
            - Polar night
            - Primaries
            - Rainbow
            - Romance
            - Ruby
            - Sage
            - Sapphire
            - Screen
            - Sea glass
            - Shore
            - Signal
            - Sky
            - Snowdrop
            - Storm
            - Sunrise
            - Sunset
            - Synthwave
            - Thermal
            - Tropical
            - Twilight
            - Verdigris
            - Vintage bulbs
            - Warm white
            - Watermelon
    color: &color
      example: '[255, 128, 0]'
      selector: &any_color
        choose:
          translation_key: color
          choices:
            picker:
              selector:
                color_rgb:
            name:
              selector:
                text:
    second_color: &second_color
      example: navy
      selector: *any_color
    third_color: &third_color
      example: '"#00ff80"'
      selector: *any_color
    brightness_pct: &brightness_pct
      example: 80
      selector:
        number:
          min: 1
          max: 100
          unit_of_measurement: '%'
    transition: &transition
      example: 2
      selector:
        number:
          min: 0
          max: 6553
          step: 0.1
          unit_of_measurement: seconds
          mode: box
    style: &style
      example: wipe
      selector:
        select:
          options: [fade, wipe, wipe back, outward, inward, dissolve]

set_pixels:
  target: *target
  fields:
    pixels:
      required: true
      example: '{"1-10": "red", "11": "#00ff00", "12-20, 30": [0, 0, 255]}'
      selector:
        object:
    background:
      example: black
      selector: *any_color
    brightness_pct: *brightness_pct
    transition: *transition
    style: *style

alert:
  target: *target
  fields:
    duration:
      default: 5
      example: 10
      selector:
        number:
          min: 0
          max: 3600
          step: 0.1
          unit_of_measurement: seconds
          mode: box
    color: *color
    effect: *effect
    speed: *speed
    intensity: *intensity
    palette: *palette
    second_color: *second_color
    third_color: *third_color
    brightness_pct: *brightness_pct

show_gauge:
  target: *target
  fields:
    source:
      required: true
      example: sensor.phone_battery
      selector:
        entity:
    attribute:
      example: current_position
      selector:
        text:
    minimum:
      default: 0
      example: 0
      selector:
        number:
          mode: box
          step: any
    maximum:
      example: 100
      selector:
        number:
          mode: box
          step: any
    shape:
      example: spot
      selector:
        select:
          translation_key: shape
          options: [bar, spot]
    width:
      example: 10
      selector:
        number:
          min: 1
          max: 10000
          mode: box
    background:
      example: '[20, 10, 0]'
      selector: *any_color
    color: *color
    second_color: *second_color
    third_color: *third_color
    palette: *palette
    brightness_pct: *brightness_pct
    transition: *transition
    style: *style

show_text:
  target: *target
  fields:
    text:
      example: Outside
      selector:
        text:
          multiline: true
    source:
      example: sensor.outside_temperature
      selector:
        entity:
    attribute:
      example: temperature
      selector:
        text:
    color: *color
    background: &background
      example: '[0, 0, 40]'
      selector: *any_color
    effect: *effect
    palette: *palette
    speed: *speed
    brightness_pct: *brightness_pct
    transition: *transition
    style: *style

show_clock:
  target: *target
  fields:
    hours:
      example: 24
      selector:
        select:
          options: ["12", "24"]
    color: *color
    background: *background
    effect: *effect
    palette: *palette
    brightness_pct: *brightness_pct
    transition: *transition
    style: *style

show_image:
  target: *target
  fields:
    image:
      required: true
      example: /local/logo.png
      selector:
        media:
          accept: [image/*]
    background: *background
    speed: *speed
    brightness_pct: *brightness_pct
    transition: *transition
    style: *style

turn_off:
  target: *target
  fields:
    transition: *transition
    style: *style

next_effect: &browse
  target: *target
  fields:
    effects:
      example: '["Candle", "Aurora", "Movie night"]'
      selector:
        text:
          multiple: true
    transition: *transition
    style: *style

previous_effect: *browse

save_look:
  fields:
    name: &look_name
      required: true
      example: Movie night
      selector:
        text:
    entity_id:
      example: light.shelf
      selector:
        entity:
          filter:
            integration: pixel_segments
            domain: light
    effect:
      example: Fireplace
      selector:
        text:
    speed: *speed
    intensity: *intensity
    palette: *palette
    color: *color
    second_color: *second_color
    third_color: *third_color

delete_look:
  fields:
    name: *look_name

save_playlist:
  fields:
    name: &playlist_name
      required: true
      example: Evening
      selector:
        text:
    items:
      required: true
      example: '["Aurora", {"effect": "Fireplace", "duration": 120, "style": "wipe"}]'
      selector:
        object:
    duration:
      example: 30
      selector:
        number:
          min: 1
          max: 86400
          unit_of_measurement: seconds
          mode: box
    transition: *transition
    style: *style
    repeat:
      default: true
      example: true
      selector:
        boolean:
    shuffle:
      default: false
      example: false
      selector:
        boolean:

delete_playlist:
  fields:
    name: *playlist_name

save_palette:
  fields:
    name: &palette_name
      required: true
      example: Team colors
      selector:
        text:
    colors:
      example: '["navy", "#ffcc00", [255, 255, 255]]'
      selector:
        object:
    media_player:
      example: media_player.living_room
      selector:
        entity:
          filter:
            domain: media_player

delete_palette:
  fields:
    name: *palette_name

import_wled:
  fields:
    entity_id:
      required: true
      example: light.shelf
      selector:
        entity:
          filter:
            integration: pixel_segments
            domain: light
    presets:
      required: true
      example: '{"1": {"n": "Sunny", "seg": [{"fx": 0, "col": [[255, 160, 0]]}]}}'
      selector:
        text:
          multiline: true
    preview:
      default: false
      example: true
      selector:
        boolean:
