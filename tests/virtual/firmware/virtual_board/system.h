#pragma once

#include <cstdint>

namespace esphome::virtual_board {

void set_mac_address(uint64_t mac);
/// Obey the parent's commands on standard input, and end when it closes that by dying.
void follow_parent();

}  // namespace esphome::virtual_board
