// An unchanged stock source, compiled as for an ESP32.
#include "esphome/components/spi/spi.h"

#define USE_ESP32
#include "stock/spi/spi_esp_idf.cpp"
