#pragma once

#include <cstdint>

namespace esphome::pixel_link {

inline constexpr uint32_t WHOLE_SUPPLY = 0xFFFF;

/// One output's bytes, exactly as they go on the wire.
struct Canvas {
  uint32_t size{0};
  /// The newest whole transmission.
  uint8_t *picture{nullptr};
  /// The one that is still arriving. The two are swapped when its frame is complete.
  uint8_t *draft{nullptr};
  /// The picture is not all dark.
  bool lit{false};
  /// The picture's share of the supply, out of WHOLE_SUPPLY; 0 if that is not known.
  uint16_t load{0};
};

}  // namespace esphome::pixel_link
