blueprint:
  name: Sunrise alarm on LED strips
  description: >-
    Grow a faint glow into daylight on Pixel Segments lights, finishing at the wake
    time. The lights then stay on. Turn them off to cancel.
  domain: automation
  source_url: https://github.com/OWNER/pixel-segments/blob/main/blueprints/automation/pixel_segments/sunrise_alarm.yaml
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
    wake_time:
      name: Wake time
      description: When the sunrise is complete.
      default: "07:00:00"
      selector:
        time:
    weekdays:
      name: Days
      description: The days on which you wake at that time.
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          mode: list
          options:
            - {value: mon, label: Monday}
            - {value: tue, label: Tuesday}
            - {value: wed, label: Wednesday}
            - {value: thu, label: Thursday}
            - {value: fri, label: Friday}
            - {value: sat, label: Saturday}
            - {value: sun, label: Sunday}
    minutes:
      name: Length
      default: 30
      selector:
        number: {min: 2, max: 150, unit_of_measurement: minutes}
    brightness:
      name: Final brightness
      default: 100
      selector:
        number: {min: 1, max: 100, unit_of_measurement: "%"}

trigger_variables:
  wake_time: !input wake_time
  minutes: !input minutes

variables:
  lights: !input lights
  weekdays: !input weekdays
  # Sunrise lasts 15 minutes at speed 50, and half as long with each 15 more.
  speed: "{{ (50 + 15 * log(15 / minutes, 2)) | round(3) }}"
  settings_before: >-
    {% set found = namespace(settings=[]) %}
    {% for light in ([lights] | flatten) if device_id(light) %}
      {% for setting in device_entities(device_id(light)) | select('match', 'number[.]') %}
        {% set found.settings = found.settings + [[setting, states(setting)]] %}
      {% endfor %}
    {% endfor %}
    {{ found.settings }}

triggers:
  - trigger: time
    at: >-
      {% set clock = (wake_time ~ ':0').split(':') | map('int') | list %}
      {% set start = (clock[0] * 3600 + clock[1] * 60 + clock[2] - minutes * 60) | int % 86400 %}
      {{ '%02d:%02d:%02d' % (start // 3600, start // 60 % 60, start % 60) }}

conditions:
  - alias: The wake time falls on a chosen day
    condition: template
    value_template: >-
      {{ ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']
         [(trigger.now + timedelta(minutes=minutes)).weekday()] in weekdays }}

actions:
  - action: pixel_segments.set_effect
    target:
      entity_id: !input lights
    data:
      effect: Sunrise
      speed: "{{ speed }}"
      brightness_pct: !input brightness
  - alias: Wait until the sunrise is over or canceled
    wait_template: >-
      {{ [lights] | flatten | select('is_state_attr', 'effect', 'Sunrise') | list == []
         and [lights] | flatten | select('is_state', 'unavailable') | list == [] }}
    timeout:
      minutes: !input minutes
  - alias: Put the speed back, or the next effect would run at the sunrise's
    repeat:
      for_each: "{{ settings_before }}"
      sequence:
        - condition: template
          value_template: >-
            {{ repeat.item[1] | is_number
               and (states(repeat.item[0]) | float(-1) - speed) | abs < 0.01 }}
        - action: number.set_value
          target:
            entity_id: "{{ repeat.item[0] }}"
          data:
            value: "{{ repeat.item[1] }}"
