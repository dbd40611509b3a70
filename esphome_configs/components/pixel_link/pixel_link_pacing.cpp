// The part of PixelLink that decides when each queued picture goes on its wire.
#include <algorithm>

#include "esphome/core/application.h"
#include "esphome/core/hal.h"
#include "pixel_link.h"

namespace esphome::pixel_link {

static const char *const WAKE_TIMER = "wake";

void PixelLink::send_pending_() {
  if (const auto frame = this->timed_.take_frame(micros()))
    this->accept_(*frame);
  // Data into a strip that has no supply would feed it through its data pin.
  const bool is_powered = this->update_supply_();
  // Outputs that run by themselves start first, and so overlap the ones that hold the loop.
  // One that has dimmed may let another go that was passed over.
  for (bool shown = is_powered; shown;) {
    shown = this->show_on_free_wires_(false);
    shown |= this->show_on_free_wires_(true);
  }
  std::optional<uint32_t> soonest_us = this->timed_.queue().wait_us(micros());
  for (const Output *output : this->outputs_) {
    const auto supply_us = is_powered && output->is_pending() ? this->supply_wait_us_(output) : std::nullopt;
    if (supply_us) {
      const uint32_t wait_us = std::max({*supply_us, output->wait_us(), this->step_wait_us_()});
      soonest_us = std::min(soonest_us.value_or(UINT32_MAX), wait_us);
    }
  }
  this->wake_in_(soonest_us);
}

void PixelLink::send_pending_before_sleep_() {
  this->send_pending_();
  // The loop plans its sleep without timers that were set in this pass, unless they are filed now.
  App.scheduler.process_to_add();
}

bool PixelLink::show_on_free_wires_(bool synchronous) {
  if (this->step_wait_us_() != 0)
    return false;
  bool shown = false;
  for (Output *output : this->outputs_) {
    if (output->is_synchronous() == synchronous && output->is_pending() && output->wait_us() == 0 &&
        this->supply_wait_us_(output) == 0) {
      output->show();
      shown = true;
    }
  }
  return shown;
}

std::optional<uint32_t> PixelLink::supply_wait_us_(const Output *output) const {
  if (!output->is_rising())
    return 0;
  uint32_t on_arrival = output->load(), in_the_end = output->load(), longest_us = 0;
  for (const Output *other : this->outputs_) {
    if (other == output)
      continue;
    on_arrival += other->load_in(output->frame_us());
    in_the_end += other->load_in(UINT32_MAX - 1);
    longest_us = std::max(longest_us, other->wait_us());
  }
  if (on_arrival <= WHOLE_SUPPLY)
    return 0;
  // Otherwise it waits for a dimmer picture to be sent, which wakes the loop by itself.
  if (in_the_end > WHOLE_SUPPLY)
    return std::nullopt;
  return std::max(longest_us, output->frame_us() + 1) - output->frame_us();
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
