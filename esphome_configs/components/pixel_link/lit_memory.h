#pragma once

#include <cstdint>
#include <vector>

#include "canvas.h"
#include "output_set.h"

namespace esphome::pixel_link {

/// Each output's last lit still picture, in RAM.
///
/// The firmware does not know the current limit. It knows that pictures which were on show
/// together were within it, so it remembers which those were: they have the same group.
class LitMemory {
 public:
  void add_output(Canvas *canvas) { this->slots_.push_back({canvas}); }
  /// Without this, or if it finds no RAM, nothing is remembered.
  void allocate();
  bool is_allocated() const { return this->allocated_; }

  /// Forget pictures that were made for another current limit. True if the limit has changed.
  bool follow_budget(uint32_t budget);
  /// The canvases of these outputs are lit and at rest, and the others are dark.
  void remember(OutputSet lit);

  /// Each of these outputs has a picture, and they may be shown together.
  bool fit_together(OutputSet outputs) const;
  /// The outputs of the last lit picture.
  OutputSet newest() const { return this->group_(this->newest_group_); }
  bool is_on_canvas(size_t index) const;
  void paint(size_t index) const;

 protected:
  static constexpr uint32_t NO_GROUP = 0;

  struct Slot {
    Canvas *canvas;
    uint8_t *picture{nullptr};
    uint32_t group{NO_GROUP};
  };

  OutputSet group_(uint32_t group) const;

  std::vector<Slot> slots_;
  uint32_t budget_{0};
  uint32_t groups_made_{0};
  uint32_t newest_group_{NO_GROUP};
  bool allocated_{false};
};

}  // namespace esphome::pixel_link
