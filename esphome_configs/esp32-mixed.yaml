# An ESP32 with three one-wire strips, a clocked one and a relay for their supply.
# Change the outputs to match yours. secrets.example.yaml lists the secrets.
substitutions:
  pixel_segments_url: https://github.com/OWNER/pixel-segments
  pixel_segments_ref: main

packages:
  pixel_segments:
    url: ${pixel_segments_url}
    ref: ${pixel_segments_ref}
    path: esphome_configs/packages
    files:
      - base.yaml

pixel_link:
  outputs:
    - name: Ceiling
      chip: sk6812_rgbw
      data_pin: GPIO4
      leds: 300
    - name: Shelf
      chip: ws2812b
      data_pin: GPIO13
      leds: 144
    - name: Stairs
      chip: ws2812b
      data_pin: GPIO27
      leds: 90
    - name: Desk
      chip: sk9822
      data_pin: GPIO21
      clock_pin: GPIO22
      leds: 120
  # After a power cut, show the last picture that was not dark.
  power_on: last_lit
  # Go dark when Home Assistant has been away for this long.
  offline_timeout: 8h
  relay:
    pin: GPIO26

# Push buttons from a pin to ground. They work with Home Assistant and without it.
binary_sensor:
  - platform: gpio
    id: door_button
    pin: {number: GPIO32, mode: INPUT_PULLUP, inverted: true}
    filters:
      - delayed_on_off: 20ms
    on_press:
      - pixel_link.toggle:
  - platform: gpio
    id: desk_button
    pin: {number: GPIO33, mode: INPUT_PULLUP, inverted: true}
    filters:
      - delayed_on_off: 20ms
    on_press:
      # One output, by its key: gpio and its data pin.
      - pixel_link.toggle: gpio21

esphome:
  name: pixels
  friendly_name: Pixels

esp32:
  variant: esp32
  framework:
    type: esp-idf

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  # Power saving holds frames back, and effects stutter.
  power_save_mode: none
  # Hold the picture while the access point is away.
  reboot_timeout: 0s

api:
  encryption:
    key: !secret api_encryption_key

ota:
  - platform: esphome
    # Updates need the API's key.
    encryption:
