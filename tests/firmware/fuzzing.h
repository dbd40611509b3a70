// What the fuzzers share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

using Bytes = std::vector<uint8_t>;

inline const std::string ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

inline std::mt19937 dice;
inline uint32_t below(size_t limit) { return dice() % limit; }

inline void require(bool holds, const char *what) {
  if (!holds) {
    std::printf("Failed: %s\n", what);
    std::exit(1);
  }
}

inline void put(Bytes &bytes, uint32_t value, int size) {
  for (int i = 0; i < size; i++)
    bytes.push_back(value >> 8 * i);
}

inline std::string encode(const Bytes &bytes) {
  std::string text;
  for (size_t i = 0; i < bytes.size(); i += 3) {
    const size_t count = std::min<size_t>(3, bytes.size() - i);
    uint32_t group = 0;
    for (size_t j = 0; j < count; j++)
      group |= bytes[i + j] << (16 - 8 * j);
    for (size_t j = 0; j < 4; j++)
      text += j <= count ? ALPHABET[group >> (18 - 6 * j) & 63] : '=';
  }
  return text;
}

/// Only for text that the assembler has accepted.
inline Bytes decode(const std::string &text) {
  Bytes bytes;
  const size_t size = text.find_last_not_of('=') + 1;
  uint32_t bits = 0;
  for (size_t i = 0; i < size; i++) {
    const size_t sextet = ALPHABET.find(text[i]);
    require(sextet != std::string::npos, "accepted text is base64");
    bits = bits << 6 | sextet;
    if (i % 4 != 0)
      bytes.push_back(bits >> (6 - 2 * (i % 4)));
  }
  return bytes;
}

inline std::string damage(Bytes message) {
  switch (below(5)) {
    case 0:
      message[below(std::min<size_t>(20, message.size()))] = below(2) ? dice() : below(8);
      break;
    case 1:
      message[below(message.size())] ^= 1 << below(8);
      break;
    case 2:
      message.resize(below(message.size()));
      break;
    case 3:
      message.resize(message.size() + below(below(10) ? 12 : 9000), below(3));
      break;
    default:
      std::string text = encode(message);
      text[below(text.size())] = below(2) ? '=' : dice();
      return text.substr(0, below(2) ? text.size() : below(text.size()));
  }
  return encode(message);
}
