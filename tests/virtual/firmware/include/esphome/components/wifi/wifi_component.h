#pragma once
// The host has no Wi-Fi. This counts requests as the real component does, and logs the count.

#include "esphome/core/log.h"

namespace esphome::wifi {

class WiFiComponent {
 public:
  void request_roaming_suppression() { this->count_(1); }
  void release_roaming_suppression() { this->count_(-1); }

 protected:
  void count_(int change) {
    this->requests_ += change;
    esph_log_i("wifi", "Requests not to roam: %d", this->requests_);
  }

  int requests_{0};
};

inline WiFiComponent *const global_wifi_component = new WiFiComponent();

}  // namespace esphome::wifi
