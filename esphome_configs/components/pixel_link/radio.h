#pragma once

#include <cstdint>

namespace esphome::pixel_link {

/// Follows whether frames are flowing, and keeps Wi-Fi from scanning for a better access point while they are.
class Radio {
 public:
  void on_message();
  void update();
  /// How long ago the last message came.
  uint64_t quiet_ms() const;

 protected:
  void hold_roaming_(bool hold);

  uint64_t message_at_ms_{0};
  bool holds_roaming_{false};
};

}  // namespace esphome::pixel_link
