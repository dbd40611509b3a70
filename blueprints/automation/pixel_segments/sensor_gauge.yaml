blueprint:
  name: Sensor gauge on LED strips
  description: >-
    Show a battery level, a timer, print progress or any other number as a bar on
    Pixel Segments lights. Each change of the value brings the bar back, unless
    "Only while" is off.
  domain: automation
  source_url: https://github.com/OWNER/pixel-segments/blob/main/blueprints/automation/pixel_segments/sensor_gauge.yaml
  homeassistant:
    min_version: 2026.10.0
  input:
    source:
      name: Entity to follow
      selector:
        entity:
    lights:
      name: Lights
      selector:
        entity:
          multiple: true
          filter:
            integration: pixel_segments
            domain: light
    attribute:
      name: Attribute
      description: Leave empty to follow the state.
      default: ""
      selector:
        text:
    minimum:
      name: Value of an empty bar
      default: 0
      selector:
        number: {mode: box, step: any}
    maximum:
      name: Value of a full bar
      description: Leave empty for 100, or for a timer's duration.
      default:
      selector:
        number: {mode: box, step: any}
    low_color:
      name: Color at the low end
      default: [255, 0, 0]
      selector:
        color_rgb:
    high_color:
      name: Color at the high end
      default: [0, 255, 0]
      selector:
        color_rgb:
    brightness:
      name: Brightness
      default: 50
      selector:
        number: {min: 1, max: 100, unit_of_measurement: "%"}
    only_while:
      name: Only while
      description: Show the bar only while this is on. Leave empty to show it always.
      default: []
      selector:
        entity:
          filter:
            domain: [binary_sensor, input_boolean, schedule, switch]

mode: queued
max_exceeded: silent

variables:
  source: !input source
  maximum: !input maximum
  lights: !input lights
  only_while: !input only_while
  settings:
    source: !input source
    attribute: !input attribute
    minimum: !input minimum
    color: !input low_color
    second_color: !input high_color
    palette: Two colors
    brightness_pct: !input brightness

triggers:
  - id: value
    trigger: state
    entity_id: !input source
  - id: hide
    trigger: state
    entity_id: !input only_while
    to: "off"
  - trigger: state
    entity_id: !input only_while
    to: "on"
  - trigger: state
    entity_id: !input lights
    from: unavailable
  - trigger: homeassistant
    event: start
  - alias: The automation was saved
    trigger: event
    event_type: automation_reloaded

actions:
  - variables:
      cause: "{{ trigger.get('id') }}"
      # A gauge's effect is reported as "Gauge" and a checksum of what it follows.
      showing: >-
        {{ expand(lights) | selectattr('state', 'eq', 'on')
           | selectattr('attributes.effect', 'match', 'Gauge [0-9a-f]{8}$')
           | map(attribute='entity_id') | list }}
  - if: "{{ cause == 'hide' }}"
    then:
      - action: light.turn_off
        target:
          entity_id: "{{ showing }}"
    else:
      - condition: template
        value_template: >-
          {{ states[source] is not none and (not only_while or is_state(only_while, 'on')) }}
      - action: pixel_segments.show_gauge
        target:
          # A bar that is showing follows the value by itself.
          entity_id: >-
            {{ [lights] | flatten | reject('in', showing if cause == 'value' else []) | list }}
        data: "{{ dict(settings, maximum=maximum) if maximum is number else settings }}"
