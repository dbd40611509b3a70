#pragma once

#include <cstdint>

#include "esphome/core/gpio.h"

namespace esphome::pixel_link {

/// Switches the strips' supply. ESPHome's power_supply would block the loop while it settles.
class Relay {
 public:
  Relay(GPIOPin *pin, uint32_t settle_ms, uint32_t off_delay_ms)
      : pin_(pin), settle_ms_(settle_ms), off_delay_ms_(off_delay_ms) {}

  void setup();
  void dump_config();
  /// Returns true at the moment when the supply has settled.
  bool update(bool lit);
  bool is_powered() const { return this->state_ == State::POWERED; }

 protected:
  enum class State : uint8_t { OFF, SETTLING, POWERED };

  GPIOPin *pin_;
  uint32_t settle_ms_;
  uint32_t off_delay_ms_;
  State state_{State::OFF};
  bool lit_{false};
  uint32_t closed_at_ms_{0};
  uint32_t dark_since_ms_{0};
};

}  // namespace esphome::pixel_link
