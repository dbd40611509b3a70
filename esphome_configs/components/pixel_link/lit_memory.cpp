#include "lit_memory.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "esphome/core/helpers.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";

void LitMemory::allocate() {
  size_t size = 0;
  for (const Slot &slot : this->slots_)
    size += slot.canvas->size;
  uint8_t *next = RAMAllocator<uint8_t>().allocate(size);
  if (next == nullptr) {
    ESP_LOGW(TAG, "No memory for the last lit picture; presses will show dim white");
    return;
  }
  for (Slot &slot : this->slots_)
    slot.picture = std::exchange(next, next + slot.canvas->size);
  this->allocated_ = true;
}

bool LitMemory::follow_budget(uint32_t budget) {
  if (std::exchange(this->budget_, budget) == budget)
    return false;
  for (Slot &slot : this->slots_)
    slot.group = NO_GROUP;
  return true;
}

void LitMemory::remember(OutputSet lit) {
  if (!this->allocated_ || lit == 0)
    return;
  // Outputs that are switched off one after another stay in one group, and come back together.
  if (this->fit_together(lit) && those_of(lit, [this](size_t i) { return this->is_on_canvas(i); }) == lit) {
    this->newest_group_ = this->slots_[std::countr_zero(lit)].group;
    return;
  }
  this->newest_group_ = ++this->groups_made_;
  for_each_in(lit, [this](size_t index) {
    Slot &slot = this->slots_[index];
    std::copy_n(slot.canvas->picture, slot.canvas->size, slot.picture);
    slot.group = this->newest_group_;
  });
}

bool LitMemory::fit_together(OutputSet outputs) const {
  return outputs != 0 && (outputs & ~this->group_(this->slots_[std::countr_zero(outputs)].group)) == 0;
}

bool LitMemory::is_on_canvas(size_t index) const {
  const Slot &slot = this->slots_[index];
  return std::equal(slot.picture, slot.picture + slot.canvas->size, slot.canvas->picture);
}

void LitMemory::paint(size_t index) const {
  const Slot &slot = this->slots_[index];
  std::copy_n(slot.picture, slot.canvas->size, slot.canvas->picture);
  slot.canvas->lit = true;
}

OutputSet LitMemory::group_(uint32_t group) const {
  if (group == NO_GROUP)
    return 0;
  return those_of(all_of(this->slots_.size()), [&](size_t index) { return this->slots_[index].group == group; });
}

}  // namespace esphome::pixel_link
