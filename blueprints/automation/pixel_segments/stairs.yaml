blueprint:
  name: Stair lights
  description: >-
    Light runs along the stairs from the end where someone steps on, and
    leaves the same way. It keeps the light's own color or effect.
  domain: automation
  source_url: https://github.com/OWNER/pixel-segments/blob/main/blueprints/automation/pixel_segments/stairs.yaml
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
    first_sensor:
      name: Sensor at the first LED
      selector: &sensor
        entity:
          filter:
            domain: binary_sensor
    last_sensor:
      name: Sensor at the last LED
      selector: *sensor
    hold:
      name: Hold time
      description: How long the light stays after both sensors are clear.
      default: 30
      selector:
        number: {min: 1, max: 900, unit_of_measurement: s}
    seconds:
      name: Time from end to end
      default: 2
      selector:
        number: {min: 0.2, max: 20, step: 0.1, unit_of_measurement: s}
    brightness:
      name: Brightness
      default: 100
      selector:
        number: {min: 1, max: 100, unit_of_measurement: "%"}
    night_level:
      name: Night level
      description: The brightness while nobody is there and the sun is down. 0 is off.
      default: 0
      selector:
        number: {min: 0, max: 50, unit_of_measurement: "%"}
    only_at_night:
      name: Only while the sun is down
      default: false
      selector:
        boolean:

mode: restart
max_exceeded: silent

variables:
  lights: !input lights
  first_sensor: !input first_sensor
  last_sensor: !input last_sensor
  night_level: !input night_level
  only_at_night: !input only_at_night

triggers:
  - id: wipe
    trigger: state
    entity_id: !input first_sensor
    from: "off"
    to: "on"
  - id: wipe back
    trigger: state
    entity_id: !input last_sensor
    from: "off"
    to: "on"
  - id: fade
    trigger: state
    entity_id: sun.sun
    from: [above_horizon, below_horizon]
    to: [above_horizon, below_horizon]
  - id: fade
    trigger: homeassistant
    event: start

conditions:
  - condition: template
    value_template: >-
      {% if trigger.id == 'fade' %}
        {{ night_level > 0 }}
      {% else %}
        {{ not (only_at_night and is_state('sun.sun', 'above_horizon')) }}
      {% endif %}

actions:
  - variables:
      style: "{{ trigger.get('id', 'wipe') }}"
  - if: "{{ style != 'fade' }}"
    then:
      - action: pixel_segments.set_effect
        target:
          entity_id: !input lights
        data:
          brightness_pct: !input brightness
          transition: !input seconds
          style: "{{ style }}"
  - alias: Hold, also at dawn and dusk, in case someone is on the stairs
    if: "{{ [lights] | flatten | select('is_state', 'on') | list != [] }}"
    then:
      - wait_template: >-
          {{ not is_state(first_sensor, 'on') and not is_state(last_sensor, 'on') }}
      - delay:
          seconds: !input hold
  - if: "{{ night_level > 0 and not is_state('sun.sun', 'above_horizon') }}"
    then:
      - action: pixel_segments.set_effect
        target:
          entity_id: !input lights
        data:
          brightness_pct: !input night_level
          transition: !input seconds
          style: "{{ style }}"
    else:
      - action: pixel_segments.turn_off
        target:
          entity_id: !input lights
        data:
          transition: !input seconds
          style: "{{ style }}"
