// The part of PixelLink that decides when each queued picture goes on its wire.
#include <algorithm>

#include "esphome/core/application.h"
#include "pixel_link.h"

namespace esphome::pixel_link {

static const char *const WAKE_TIMER = "wake";

void PixelLink::send_pending_() {
  std::optional<uint32_t> soonest_us;
  // Data into a strip that has no supply would feed it through its data pin.
  if (this->update_supply_()) {
    // Outputs that run by themselves start first, and so overlap the ones that hold the loop.
    this->show_on_free_wires_(false);
    this->show_on_free_wires_(true);
    for (const Output *output : this->outputs_) {
      if (output->is_pending())
        soonest_us = std::min(soonest_us.value_or(UINT32_MAX), std::max(output->wait_us(), this->step_wait_us_()));
    }
  }
  this->wake_in_(soonest_us);
}

void PixelLink::send_pending_before_sleep_() {
  this->send_pending_();
  // The loop plans its sleep without timers that were set in this pass, unless they are filed now.
  App.scheduler.process_to_add();
}

void PixelLink::show_on_free_wires_(bool synchronous) {
  if (this->step_wait_us_() != 0)
    return;
  for (Output *output : this->outputs_) {
    if (output->is_synchronous() == synchronous && output->is_pending() && output->wait_us() == 0)
      output->show();
  }
}

uint32_t PixelLink::step_wait_us_() const {
  uint32_t longest = 0;
  for (const Output *output : this->outputs_) {
    if (output->is_in_step())
      longest = std::max(longest, output->wait_us());
  }
  return longest;
}

bool PixelLink::update_supply_() {
  if (!this->relay_)
    return true;
  const bool lit =
      std::any_of(this->outputs_.begin(), this->outputs_.end(), [](Output *output) { return output->canvas().lit; });
  if (this->relay_->update(lit)) {
    for (Output *output : this->outputs_)
      output->restart();
  }
  return this->relay_->is_powered();
}

void PixelLink::wake_in_(std::optional<uint32_t> wait_us) {
  // The loop runs only every 16 ms and a timer may be 1 ms late. So a timer covers
  // all but the last millisecond or two, and then the loop runs without sleeping.
  if (wait_us && *wait_us < 2000) {
    this->fast_loop_.start();
    return;
  }
  this->fast_loop_.stop();
  if (wait_us)
    this->set_timeout(WAKE_TIMER, *wait_us / 1000 - 1, [this]() { this->send_pending_(); });
}

}  // namespace esphome::pixel_link
