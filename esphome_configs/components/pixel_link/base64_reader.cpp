#include "base64_reader.h"

#include <array>

namespace esphome::pixel_link {

static constexpr uint8_t NOT_BASE64 = 0xFF;

static constexpr std::array<uint8_t, 256> SEXTETS = [] {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::array<uint8_t, 256> sextets{};
  sextets.fill(NOT_BASE64);
  for (size_t i = 0; i < alphabet.size(); i++)
    sextets[static_cast<uint8_t>(alphabet[i])] = static_cast<uint8_t>(i);
  return sextets;
}();

Base64Reader::Base64Reader(std::string_view text) : next_(text.data()), padded_(text.size() % 4 == 0) {
  for (int i = 0; i < 2 && text.ends_with('='); i++)
    text.remove_suffix(1);
  this->remaining_ = text.size() * 3 / 4;
}

bool Base64Reader::read(uint8_t *into, size_t count) {
  if (count > this->remaining_)
    return false;
  this->remaining_ -= count;
  // Locals, because a write through `into` could alias the members and force reloads.
  const char *next = this->next_;
  uint32_t bits = this->bits_;
  uint8_t bit_count = this->bit_count_;
  for (size_t i = 0; i < count; i++) {
    while (bit_count < 8) {
      const uint8_t sextet = SEXTETS[static_cast<uint8_t>(*next++)];
      if (sextet == NOT_BASE64)
        return false;
      bits = bits << 6 | sextet;
      bit_count += 6;
    }
    bit_count -= 8;
    into[i] = static_cast<uint8_t>(bits >> bit_count);
  }
  this->next_ = next;
  this->bits_ = bits;
  this->bit_count_ = bit_count;
  return true;
}

}  // namespace esphome::pixel_link
