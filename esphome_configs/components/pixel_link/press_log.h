#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "output_set.h"

namespace esphome::pixel_link {

/// Each output's last press, until Home Assistant has acknowledged or overruled it.
class PressLog {
 public:
  void add_output(const char *key) { this->entries_.push_back({key}); }
  void set_boot(uint32_t boot) { this->boot_ = boot; }

  void add(OutputSet outputs, bool on);
  void drop(OutputSet outputs) { this->waiting_ &= ~outputs; }

  uint32_t newest_number() const { return this->newest_number_; }
  OutputSet waiting() const { return this->waiting_; }
  OutputSet waiting_on() const { return this->waiting_ & this->on_; }
  OutputSet waiting_up_to(uint32_t number) const;
  /// The `presses` object of docs/protocol.md.
  std::string json(bool toggle) const;

 protected:
  struct Entry {
    const char *key;
    uint32_t number{0};
  };

  std::vector<Entry> entries_;
  uint32_t boot_{0};
  uint32_t newest_number_{0};
  OutputSet waiting_{0};
  OutputSet on_{0};
};

}  // namespace esphome::pixel_link
