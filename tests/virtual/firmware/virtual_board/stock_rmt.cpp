// An unchanged stock source, compiled as for an ESP32.
#include "esphome/components/esp32_rmt_led_strip/led_strip.h"

#define USE_ESP32
#include "stock/esp32_rmt_led_strip/led_strip.cpp"
