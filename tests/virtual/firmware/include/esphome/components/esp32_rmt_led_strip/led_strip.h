#pragma once
// The stock header as an ESP32 sees it. What it includes must first be read as the host's.

#include "esphome/components/light/addressable_light.h"
#include "esphome/components/light/channel_colors.h"
#include "esphome/core/log.h"

#define USE_ESP32
#include "stock/esp32_rmt_led_strip/led_strip.h"
#undef USE_ESP32
