#pragma once

#include <cstdint>

namespace esphome::pixel_link {

inline uint16_t uint16_at(const uint8_t *bytes) { return static_cast<uint16_t>(bytes[0] | bytes[1] << 8); }
inline uint32_t uint32_at(const uint8_t *bytes) { return uint16_at(bytes) | uint32_t{uint16_at(bytes + 2)} << 16; }

}  // namespace esphome::pixel_link
