#pragma once

#include <cstdint>
#include <vector>

namespace esphome::virtual_board {

enum class Kind : uint32_t { READY, PULSES, CLOCKED, RELAY, SKIPPED, OBEYED };

/// What a pin did. tests/virtual/wire.py reads this, and says what the details are.
struct Record {
  Kind kind;
  uint32_t pin{0};
  uint64_t start_ns{0};
  uint64_t end_ns{0};
  uint32_t details[7]{};
  uint32_t size{0};
};

/// The machine's monotonic clock, whatever time the firmware has been made to skip.
uint64_t wire_now_ns();
void sleep_until(uint64_t ns);

/// When the last transmission so far leaves its wire.
uint64_t last_end_ns();

void record_to(int descriptor);
void record(Record header, const std::vector<uint8_t> &payload = {});
/// Records wait until the loop rests, so that their reader does not take the core between two outputs.
void flush_records();

}  // namespace esphome::virtual_board
