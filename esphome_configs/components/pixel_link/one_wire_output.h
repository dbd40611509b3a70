#pragma once

#include "esphome/core/defines.h"

#ifdef USE_PIXEL_LINK_ONE_WIRE

#include "esphome/components/esp32_rmt_led_strip/led_strip.h"
#include "output.h"

namespace esphome::pixel_link {

struct RmtSettings {
  uint8_t pin;
  bool inverted;
  uint32_t t0h_ns;
  uint32_t t0l_ns;
  uint32_t t1h_ns;
  uint32_t t1l_ns;
  /// The driver's pixels only carry bytes, and need not line up with the chip's.
  uint16_t driver_pixels;
  uint8_t driver_pixel_bytes;
  uint32_t rmt_symbols;
  bool use_dma;
};

/// Sends raw bytes through ESPHome's RMT strip driver. With no LightState, it makes no entity.
class OneWireOutput final : public Output {
 public:
  OneWireOutput(const OutputSettings &settings, const RmtSettings &rmt);

  bool is_synchronous() const override { return false; }

 protected:
  bool has_memory_for_driver() const override;
  bool setup_driver() override;
  void dump_driver() override;
  void prepare() override;
  uint32_t transmit() override;

  esp32_rmt_led_strip::ESP32RMTLEDStripLightOutput driver_{};
  RmtSettings rmt_;
};

}  // namespace esphome::pixel_link

#endif  // USE_PIXEL_LINK_ONE_WIRE
