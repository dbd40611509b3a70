#include "radio.h"

#include "esphome/core/defines.h"
#include "esphome/core/hal.h"

#ifdef USE_WIFI_RUNTIME_ROAMING_SUPPRESSION
#include "esphome/components/wifi/wifi_component.h"
#endif

namespace esphome::pixel_link {

/// Longer than the pauses of a slow effect, since an overdue scan starts as soon as it may.
static constexpr uint32_t ROAM_AFTER_MS = 30'000;

void Radio::on_message() {
  this->message_at_ms_ = millis_64();
  this->hold_roaming_(true);
}

void Radio::update() {
  if (this->quiet_ms() >= ROAM_AFTER_MS)
    this->hold_roaming_(false);
}

uint64_t Radio::quiet_ms() const { return millis_64() - this->message_at_ms_; }

void Radio::hold_roaming_(bool hold) {
  if (hold == this->holds_roaming_)
    return;
  this->holds_roaming_ = hold;
#ifdef USE_WIFI_RUNTIME_ROAMING_SUPPRESSION
  if (hold) {
    wifi::global_wifi_component->request_roaming_suppression();
  } else {
    wifi::global_wifi_component->release_roaming_suppression();
  }
#endif
}

}  // namespace esphome::pixel_link
