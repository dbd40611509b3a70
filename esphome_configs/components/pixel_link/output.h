#pragma once

#include <cstdint>
#include <vector>

#include "canvas.h"

namespace esphome::pixel_link {

struct OutputSettings {
  /// For the log.
  const char *label;
  uint32_t frame_bytes;
  /// How long one transmission takes.
  uint32_t wire_us;
  /// How long the line must rest after it.
  uint32_t rest_us;
  /// How often the chip needs its picture repeated; 0 for never.
  uint32_t keep_alive_ms;
};

/// One strip: its picture, and when that may next go on the wire.
class Output {
 public:
  explicit Output(const OutputSettings &settings) : settings_(settings) {}
  virtual ~Output() = default;

  /// The dark transmission is these runs, one after another.
  void add_dark_run(std::vector<uint8_t> pattern, uint32_t repeats);
  /// False if there is no memory for the picture.
  bool setup();
  void dump_config();

  Canvas &canvas() { return this->canvas_; }
  bool has_driver() const { return this->has_driver_; }
  /// The driver returns only once the last bit is out.
  virtual bool is_synchronous() const = 0;

  /// Make the picture dark, and queue it.
  void darken();
  /// The picture has changed: it replaces any that waits for the wire.
  void queue();
  /// The strip has just been given power, and knows nothing.
  virtual void restart() { this->pending_ = this->has_driver_; }
  void keep_alive();

  bool is_pending() const { return this->pending_; }
  /// How long until show() may be called.
  uint32_t wait_us() const;
  void show();

 protected:
  struct Run {
    std::vector<uint8_t> pattern;
    uint32_t repeats;
  };

  virtual bool setup_driver() = 0;
  virtual void dump_driver() = 0;
  /// Whatever can be done with a new picture while the wire is still busy.
  virtual void prepare() {}
  /// Returns how many µs must pass from its return to the next call.
  virtual uint32_t transmit() = 0;

  OutputSettings settings_;
  Canvas canvas_;
  std::vector<Run> dark_runs_;
  uint32_t sent_at_us_{0};
  uint32_t busy_us_{0};
  bool pending_{false};
  bool has_driver_{false};
};

}  // namespace esphome::pixel_link
