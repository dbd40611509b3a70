#include "one_wire_output.h"

#ifdef USE_PIXEL_LINK_ONE_WIRE

#include <algorithm>
#include <cinttypes>

#include "esphome/core/helpers.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";

/// The driver waits this long before each transmission, which counts toward the rest.
static constexpr uint32_t DRIVER_PAUSE_US = 50;

OneWireOutput::OneWireOutput(const OutputSettings &settings, const RmtSettings &rmt) : Output(settings), rmt_(rmt) {
  const uint8_t fourth = rmt.driver_pixel_bytes == 4 ? 3 : light::ChannelColors::NO_WHITE;
  this->driver_.set_pin(rmt.pin);
  this->driver_.set_inverted(rmt.inverted);
  this->driver_.set_num_leds(rmt.driver_pixels);
  this->driver_.set_channel_colors({0, 1, 2, fourth});
  // No reset symbol: it is too short for some chips, so pacing keeps the rest.
  this->driver_.set_led_params(rmt.t0h_ns, rmt.t0l_ns, rmt.t1h_ns, rmt.t1l_ns, 0, 0);
  this->driver_.set_rmt_symbols(rmt.rmt_symbols);
  this->driver_.set_use_dma(rmt.use_dma);
  // An interrupt reads the driver's buffer, and cannot wait for PSRAM.
  this->driver_.set_use_psram(false);
}

bool OneWireOutput::has_memory_for_driver() const {
  // The driver does not check its last allocation, and would crash. So try its three first.
  RAMAllocator<uint8_t> allocator(RAMAllocator<uint8_t>::ALLOC_INTERNAL);
  const size_t pixels = this->rmt_.driver_pixels;
  const size_t bytes = pixels * this->rmt_.driver_pixel_bytes;
  // Volatile, or the compiler may drop an allocation that is only freed.
  uint8_t *volatile blocks[] = {allocator.allocate(bytes), allocator.allocate(pixels), allocator.allocate(bytes)};
  bool enough = true;
  for (uint8_t *block : blocks) {
    enough = enough && block != nullptr;
    allocator.deallocate(block, 0);
  }
  return enough;
}

bool OneWireOutput::setup_driver() {
  this->driver_.setup();
  return !this->driver_.is_failed();
}

void OneWireOutput::dump_driver() {
  // Not the driver's own report, whose LED count and color order are not the strip's.
  ESP_LOGCONFIG(TAG, "    RMT on GPIO%u, %" PRIu32 " symbols, DMA: %s", unsigned{this->rmt_.pin},
                this->rmt_.rmt_symbols, YESNO(this->rmt_.use_dma));
}

void OneWireOutput::prepare() {
  // The driver transmits from a copy, so its pixels may change at any time. Having no
  // gamma table and full brightness, it stores each value as it is.
  const uint32_t size = this->canvas_.size;
  const uint32_t step = this->rmt_.driver_pixel_bytes;
  int32_t pixel = 0;
  for (uint32_t offset = 0; offset < size; offset += step) {
    uint8_t bytes[4] = {};
    std::copy_n(this->canvas_.picture + offset, std::min(step, size - offset), bytes);
    this->driver_[pixel++].set_rgbw(bytes[0], bytes[1], bytes[2], bytes[3]);
  }
}

uint32_t OneWireOutput::transmit() {
  this->driver_.write_state(nullptr);
  return this->settings_.wire_us + std::max(this->settings_.rest_us, DRIVER_PAUSE_US) - DRIVER_PAUSE_US;
}

}  // namespace esphome::pixel_link

#endif  // USE_PIXEL_LINK_ONE_WIRE
