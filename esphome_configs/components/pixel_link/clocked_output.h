#pragma once

#include "esphome/core/defines.h"

#ifdef USE_PIXEL_LINK_CLOCKED

#include "esphome/components/spi/spi.h"
#include "output.h"

namespace esphome::pixel_link {

struct SpiSettings {
  SPIInterface interface;
  const char *interface_name;
  GPIOPin *data_pin;
  GPIOPin *clock_pin;
  uint32_t clock_hz;
  /// Zero bytes that the chip needs once, before its first picture.
  uint32_t priming_bytes;
};

/// Sends raw bytes through ESPHome's SPI driver. A strip has no chip select, so the bus is its own.
class ClockedOutput final : public Output {
 public:
  ClockedOutput(const OutputSettings &settings, const SpiSettings &spi);

  bool is_synchronous() const override { return true; }
  void restart() override;

 protected:
  bool setup_driver() override;
  void dump_driver() override { this->bus_.dump_config(); }
  uint32_t transmit() override;

  spi::SPIComponent bus_;
  // Mode 0 rests the clock low, without which a WS2801 never latches.
  spi::SPIDevice<spi::BIT_ORDER_MSB_FIRST, spi::CLOCK_POLARITY_LOW, spi::CLOCK_PHASE_LEADING, spi::DATA_RATE_1MHZ>
      device_;
  uint32_t priming_bytes_;
  bool primed_{false};
};

}  // namespace esphome::pixel_link

#endif  // USE_PIXEL_LINK_CLOCKED
