# An ESP32 with a strip of Bright LED BL-HJXGABG32K-3-TRB.
# Change the pin and the LED count. secrets.example.yaml lists the secrets.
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
      - path: chips/bl_hjxgabg32k.yaml
        vars:
          data_pin: GPIO4
          leds: 144

# The board's BOOT button switches the strip, with Home Assistant or without it.
binary_sensor:
  - platform: gpio
    id: boot_button
    pin:
      number: GPIO0
      mode: INPUT_PULLUP
      inverted: true
      ignore_strapping_warning: true
    filters:
      - delayed_on_off: 20ms
    on_press:
      - pixel_link.toggle:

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
