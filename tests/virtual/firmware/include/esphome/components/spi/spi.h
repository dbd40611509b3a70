#pragma once
// The stock header as an ESP32 sees it. What it includes must first be read as the host's.

#include "esphome/core/application.h"
#include "esphome/core/log.h"

#define USE_ESP32
#include "stock/spi/spi.h"
#undef USE_ESP32
