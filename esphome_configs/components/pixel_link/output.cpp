#include "output.h"

#include <algorithm>
#include <utility>

#include "esphome/core/hal.h"
#include "esphome/core/helpers.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";

void Output::add_dark_run(std::vector<uint8_t> pattern, uint32_t repeats) {
  this->dark_runs_.push_back({std::move(pattern), repeats});
}

bool Output::setup() {
  if (!this->has_memory_for_driver())
    return false;
  // The driver goes first: its buffers must be in internal RAM, and ours need not.
  this->has_driver_ = this->setup_driver();
  RAMAllocator<uint8_t> allocator;
  this->canvas_.size = this->settings_.frame_bytes;
  this->canvas_.picture = allocator.allocate(this->canvas_.size);
  this->canvas_.draft = allocator.allocate(this->canvas_.size);
  // The line has only now taken its resting level.
  this->sent_at_us_ = micros();
  this->busy_us_ = this->settings_.rest_us;
  return this->canvas_.picture != nullptr && this->canvas_.draft != nullptr;
}

void Output::free_canvas() {
  RAMAllocator<uint8_t> allocator;
  allocator.deallocate(std::exchange(this->canvas_.picture, nullptr), this->canvas_.size);
  allocator.deallocate(std::exchange(this->canvas_.draft, nullptr), this->canvas_.size);
}

void Output::dump_config() {
  ESP_LOGCONFIG(TAG, "  Output %s: at most %.1f frames/s", this->settings_.label,
                1e6f / static_cast<float>(this->settings_.wire_us + this->settings_.rest_us));
  if (this->has_driver_) {
    this->dump_driver();
  } else {
    ESP_LOGE(TAG, "  Its driver did not start, so it stays dark");
  }
}

void Output::paint_dark() {
  uint8_t *next = this->canvas_.picture;
  for (const Run &run : this->dark_runs_) {
    for (uint32_t i = 0; i < run.repeats; i++)
      next = std::copy(run.pattern.begin(), run.pattern.end(), next);
  }
  this->canvas_.lit = false;
}

void Output::paint_dim_white() {
  this->paint_dark();
  const DimWhite &white = this->dim_white_;
  for (uint32_t i = 0; i < white.count; i++)
    std::copy(white.pixel.begin(), white.pixel.end(), this->canvas_.picture + white.offset + i * white.stride);
  this->canvas_.lit = true;
}

void Output::queue() {
  if (!this->has_driver_)
    return;
  this->prepare();
  this->pending_ = true;
  // A clocked strip's timing does not depend on an interrupt.
  this->owes_repeat_ = !this->is_synchronous();
}

void Output::queue_in_step() {
  this->queue();
  this->in_step_ = this->pending_;
}

void Output::repeat_after(uint32_t still_ms) {
  if (!this->owes_repeat_ || this->pending_ || (micros() - this->sent_at_us_) / 1000 < still_ms)
    return;
  this->owes_repeat_ = false;
  this->pending_ = true;
}

void Output::keep_alive() {
  const uint32_t period_ms = this->settings_.keep_alive_ms;
  if (period_ms != 0 && (micros() - this->sent_at_us_) / 1000 >= period_ms)
    this->pending_ = this->has_driver_;
}

uint32_t Output::wait_us() const {
  const uint32_t elapsed = micros() - this->sent_at_us_;
  // One more than the difference, since micros() rounds down.
  return elapsed > this->busy_us_ ? 0 : this->busy_us_ - elapsed + 1;
}

uint16_t Output::load_in(uint32_t us) const {
  // A strip keeps its earlier picture until the whole transmission is in.
  return this->wait_us() <= us + 1 ? this->sent_load_ : std::max(this->sent_load_, this->earlier_load_);
}

void Output::show() {
  this->earlier_load_ = std::exchange(this->sent_load_, this->canvas_.load);
  this->pending_ = this->in_step_ = false;
  this->busy_us_ = this->transmit();
  // Read afterwards: if the driver was held up, the rest grows and never shrinks.
  this->sent_at_us_ = micros();
}

}  // namespace esphome::pixel_link
