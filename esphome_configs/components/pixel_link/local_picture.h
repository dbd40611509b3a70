#pragma once

#include <cstdint>
#include <vector>

#include "lit_memory.h"
#include "output.h"
#include "output_set.h"

namespace esphome::pixel_link {

/// What the controller shows by itself. It never lights a picture of its own beside one of a frame's,
/// since the two together could pass the current limit.
class LocalPicture {
 public:
  void add_output(Output *output);
  LitMemory &memory() { return this->memory_; }

  OutputSet all() const { return all_of(this->outputs_.size()); }
  OutputSet lit() const;
  /// The lit outputs that show something other than their last frame.
  OutputSet lit_locally() const { return this->lit() & this->replaced_; }

  void darken(OutputSet outputs);
  /// Light these, with their remembered pictures if those fit together and else dim white. The rest go dark.
  void light(OutputSet outputs);
  /// A frame has overwritten these canvases, and must not show.
  void repaint(OutputSet outputs);
  /// A frame is to show on these.
  void give_way(OutputSet outputs);

 protected:
  enum class Look : uint8_t { DARK, REMEMBERED, DIM_WHITE };

  void show_(OutputSet outputs, Look look);
  void paint_(size_t index);

  std::vector<Output *> outputs_;
  std::vector<Look> looks_;
  LitMemory memory_;
  /// The canvas does not hold the last frame that was sent for it.
  OutputSet replaced_{0};
};

}  // namespace esphome::pixel_link
