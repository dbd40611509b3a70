blueprint:
  name: Doorbell alert on LED strips
  description: >-
    When the doorbell rings, show an alert on Pixel Segments lights, lit or dark.
    Afterward they go back to what they were showing.
  domain: automation
  source_url: https://github.com/OWNER/pixel-segments/blob/main/blueprints/automation/pixel_segments/doorbell_alert.yaml
  homeassistant:
    min_version: 2026.10.0
  input:
    doorbell:
      name: Doorbell
      description: An event entity, or a binary sensor that turns on with each ring.
      selector:
        entity:
          filter:
            domain: [binary_sensor, event]
    lights:
      name: Lights
      selector:
        entity:
          multiple: true
          filter:
            integration: pixel_segments
            domain: light
    color:
      name: Color
      default: [0, 96, 255]
      selector:
        color_rgb:
    effect:
      name: Effect
      default: Blink
      selector:
        select:
          options:
            - {value: Blink, label: Blink}
            - {value: Breathe, label: Breathe}
            - {value: Heartbeat, label: Heartbeat}
            - {value: Ripple, label: Ripple}
            - {value: Scanner, label: Scanner}
            - {value: "off", label: Steady color}
    brightness:
      name: Brightness
      default: 100
      selector:
        number: {min: 1, max: 100, unit_of_measurement: "%"}
    seconds:
      name: Duration
      default: 10
      selector:
        number: {min: 1, max: 300, unit_of_measurement: seconds}

mode: restart

triggers:
  - trigger: state
    entity_id: !input doorbell
    not_from: unavailable
    not_to: [unavailable, unknown]

conditions:
  # An event entity is unknown until its first ring, and after that its state is the
  # time of the last event. An old time has only been restored.
  - alias: It is a ring, not a restart
    condition: template
    value_template: >-
      {% set before, after = trigger.from_state, trigger.to_state %}
      {% if before is none or after is none %}
        false
      {% elif after.domain == 'event' %}
        {{ now().timestamp() - as_timestamp(after.state, 0) < 60
           and (after.attributes.get('event_type') == 'ring'
                or 'ring' not in after.attributes.get('event_types', [])) }}
      {% else %}
        {{ before.state == 'off' and after.state == 'on' }}
      {% endif %}

actions:
  - action: pixel_segments.alert
    target:
      entity_id: !input lights
    data:
      effect: !input effect
      color: !input color
      brightness_pct: !input brightness
      duration: !input seconds
