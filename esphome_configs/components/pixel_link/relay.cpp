#include "relay.h"

#include <cinttypes>

#include "esphome/core/hal.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";

void Relay::setup() {
  // Before and after, so that an inverted pin does not close the relay as it becomes an output.
  this->pin_->digital_write(false);
  this->pin_->setup();
  this->pin_->digital_write(false);
}

void Relay::dump_config() {
  ESP_LOGCONFIG(TAG, "  Relay: settles in %" PRIu32 " ms, opens after %" PRIu32 " ms of dark", this->settle_ms_,
                this->off_delay_ms_);
  LOG_PIN("    Pin: ", this->pin_);
}

bool Relay::update(bool lit) {
  const uint32_t now = millis();
  if (this->lit_ && !lit)
    this->dark_since_ms_ = now;
  this->lit_ = lit;

  if (this->state_ == State::OFF && lit) {
    this->pin_->digital_write(true);
    this->closed_at_ms_ = millis();
    this->state_ = State::SETTLING;
  } else if (this->state_ == State::SETTLING && now - this->closed_at_ms_ > this->settle_ms_) {
    this->state_ = State::POWERED;
    return true;
  } else if (this->state_ == State::POWERED && !lit && now - this->dark_since_ms_ > this->off_delay_ms_) {
    this->pin_->digital_write(false);
    this->state_ = State::OFF;
  }
  return false;
}

}  // namespace esphome::pixel_link
