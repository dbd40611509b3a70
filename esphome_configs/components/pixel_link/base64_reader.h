#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace esphome::pixel_link {

/// Decodes base64 piece by piece, so that a message needs no buffer of its own.
class Base64Reader {
 public:
  explicit Base64Reader(std::string_view text);

  /// The text is whole groups of four characters.
  bool is_padded() const { return this->padded_; }
  size_t remaining() const { return this->remaining_; }
  /// False if too few bytes remain or a character is outside the alphabet.
  bool read(uint8_t *into, size_t count);

 protected:
  const char *next_;
  size_t remaining_;
  uint32_t bits_{0};
  uint8_t bit_count_{0};
  bool padded_;
};

}  // namespace esphome::pixel_link
