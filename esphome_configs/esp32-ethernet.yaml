# An ESP32 on Ethernet with one strip.
# Change the chip, the pin and the LED count. secrets.example.yaml lists the secrets.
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
    - chip: ws2815
      data_pin: GPIO4
      leds: 300

esphome:
  name: pixels
  friendly_name: Pixels

esp32:
  variant: esp32
  framework:
    type: esp-idf

# The pins of a WT32-ETH01. Other boards differ: see ESPHome's Ethernet page.
ethernet:
  type: LAN8720
  mdc_pin: GPIO23
  mdio_pin: GPIO18
  clk:
    pin:
      number: GPIO0
      ignore_strapping_warning: true
    mode: CLK_EXT_IN
  phy_addr: 1
  power_pin: GPIO16

api:
  encryption:
    key: !secret api_encryption_key

ota:
  - platform: esphome
    # Updates need the API's key.
    encryption:
