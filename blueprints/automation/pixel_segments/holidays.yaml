blueprint:
  name: Holiday looks by date or calendar
  description: >-
    At sunset, show the look, playlist or effect that belongs to the day, and turn
    off at a set time. A change that you make in between stays.
  domain: automation
  source_url: https://github.com/OWNER/pixel-segments/blob/main/blueprints/automation/pixel_segments/holidays.yaml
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
    dates:
      name: Dates
      description: The first row that fits is used. A range may run over New Year.
      default: []
      selector:
        object:
          multiple: true
          label_field: effect
          description_field: first
          fields:
            effect:
              label: Look, playlist or effect
              required: true
              selector:
                text:
            first:
              label: First day, as month-day (12-01)
              required: true
              selector:
                text:
            last:
              label: Last day, if it is more than one
              selector:
                text:
    calendars:
      name: Calendars
      description: >-
        An event today that is named like a look, a playlist or an effect wins over
        the dates. Use this for Easter and other days that move.
      default: []
      selector:
        entity:
          multiple: true
          filter:
            domain: calendar
    usual:
      name: On other days
      description: A look, a playlist or an effect. If empty, the lights are left alone.
      default: ""
      selector:
        text:
    brightness:
      name: Brightness
      default: 100
      selector:
        number: {min: 1, max: 100, unit_of_measurement: "%"}
    off_time:
      name: Turn off at
      default: "23:00:00"
      selector:
        time:

mode: queued

variables:
  lights: !input lights
  dates: !input dates
  calendars: !input calendars
  usual: !input usual
  off_time: !input off_time

triggers:
  - trigger: sun
    event: sunset
  - id: "off"
    trigger: time
    at: !input off_time

conditions:
  - alias: In summer, the sun may set after the time to turn off
    condition: template
    value_template: >-
      {{ trigger.id == 'off' or today_at(off_time).hour < 12 or now() < today_at(off_time) }}

actions:
  - variables:
      ending: "{{ trigger.get('id') == 'off' }}"
      # After midnight it is still the evening of the day before.
      day: "{{ as_timestamp(today_at() - timedelta(days=1 if ending and now().hour < 12 else 0)) }}"
      agenda: {}
  - if: "{{ calendars | length > 0 }}"
    then:
      - action: calendar.get_events
        continue_on_error: true
        target:
          entity_id: "{{ calendars }}"
        data:
          start_date_time: "{{ (day + 1) | timestamp_local }}"
          duration: {hours: 23, minutes: 59}
        response_variable: agenda
  - variables:
      chosen: >-
        {% set known = [lights] | flatten | map('state_attr', 'effect_list') | select
           | flatten | map('lower') | list %}
        {% set found = namespace(names=agenda.values() | map(attribute='events') | flatten(levels=1)
           | map(attribute='summary') | map('trim') | map('lower') | select('in', known) | list) %}
        {% set today = day | timestamp_custom('%m%d') | int %}
        {% for row in dates %}
          {% set ends = namespace(days=[]) %}
          {% for text in [row.first, row.get('last') or row.first] %}
            {% set numbers = text | string | regex_findall('[0-9]+') | map('int') | list %}
            {% set ends.days = ends.days + [numbers[-2] * 100 + numbers[-1]] %}
          {% endfor %}
          {% set first, last = ends.days %}
          {% if first <= today <= last or (first > last and (today >= first or today <= last)) %}
            {% set found.names = found.names + [row.effect] %}
          {% endif %}
        {% endfor %}
        {{ (found.names + [usual])[:1] }}
  - condition: template
    value_template: "{{ chosen[0] != '' }}"
  - if: "{{ ending }}"
    then:
      - action: light.turn_off
        target:
          entity_id: !input lights
    else:
      - action: pixel_segments.set_effect
        target:
          entity_id: !input lights
        data:
          effect: "{{ chosen[0] }}"
          brightness_pct: !input brightness
