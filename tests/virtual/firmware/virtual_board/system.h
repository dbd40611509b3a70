#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace esphome::virtual_board {

/// What the parent writes to standard input. tests/virtual/controller.py has the same numbers.
struct Command {
  enum Kind : uint32_t { SKIP_TIME, TURN_ON, TURN_OFF, TOGGLE, IS_LIT, IS_CONNECTED } kind;
  uint32_t seconds;
  /// An output's key, or empty for all.
  char key[40];
};

/// Make the firmware's clock run this many millionths fast. The wires keep real time.
void set_clock_error(int ppm);
void set_mac_address(uint64_t mac);
/// Obey the parent's commands on standard input, and end when it closes that by dying.
void follow_parent();
/// The next command that is for an automation's action or condition.
std::optional<Command> take_command();
/// Make malloc() fail once this many more bytes are in use, or never again.
void limit_heap(std::optional<size_t> bytes);

}  // namespace esphome::virtual_board
