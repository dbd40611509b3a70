blueprint:
  name: Light that follows a person
  description: >-
    While someone is there, a spot of light follows their distance from a sensor.
  domain: automation
  source_url: https://github.com/OWNER/pixel-segments/blob/main/blueprints/automation/pixel_segments/follow_me.yaml
  homeassistant:
    min_version: 2026.10.0
  input:
    lights:
      name: Lights
      selector:
        entity:
          multiple: true
          filter:
            integration: pixel_segments
            domain: light
    presence:
      name: Presence sensor
      selector:
        entity:
          filter:
            domain: binary_sensor
    distance:
      name: Distance sensor
      selector:
        entity:
          filter:
            domain: sensor
    at_first_led:
      name: Distance at the first LED
      description: In the sensor's own unit.
      default: 30
      selector: &distance
        number: {mode: box, step: any}
    at_last_led:
      name: Distance at the last LED
      default: 300
      selector: *distance
    width:
      name: Width of the spot
      default: 40
      selector:
        number: {min: 1, max: 1000, mode: box, unit_of_measurement: LEDs}
    color:
      name: Color
      default: [255, 170, 90]
      selector:
        color_rgb:
    background:
      name: Background
      default: [0, 0, 0]
      selector:
        color_rgb:
    brightness:
      name: Brightness
      default: 100
      selector:
        number: {min: 1, max: 100, unit_of_measurement: "%"}
    hold:
      name: Hold time
      description: How long the light stays after the person has gone.
      default: 5
      selector:
        number: {min: 0, max: 900, unit_of_measurement: s}

mode: restart
max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input presence
    to: ~

actions:
  - if:
      - condition: state
        entity_id: !input presence
        state: "on"
    then:
      - action: pixel_segments.show_gauge
        target:
          entity_id: !input lights
        data:
          source: !input distance
          minimum: !input at_first_led
          maximum: !input at_last_led
          shape: spot
          width: !input width
          color: !input color
          palette: Main color
          background: !input background
          brightness_pct: !input brightness
          transition: 0.3
          style: fade
    else:
      - delay:
          seconds: !input hold
      - action: pixel_segments.turn_off
        target:
          entity_id: !input lights
        data:
          transition: 1
          style: fade
