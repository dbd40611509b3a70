#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "canvas.h"

namespace esphome::pixel_link {

struct OutputSettings {
  const char *key;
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

/// The dim white: the dark transmission, with `count` of its pixels replaced.
struct DimWhite {
  std::vector<uint8_t> pixel;
  /// Where the first begins, and how far apart they are, in bytes.
  uint32_t offset;
  uint32_t stride;
  uint32_t count;
};

/// One strip: its picture, and when that may next go on the wire.
class Output {
 public:
  explicit Output(const OutputSettings &settings) : settings_(settings) {}
  virtual ~Output() = default;

  /// The dark transmission is these runs, one after another.
  void add_dark_run(std::vector<uint8_t> pattern, uint32_t repeats);
  void set_dim_white(DimWhite dim_white) { this->dim_white_ = std::move(dim_white); }
  /// False if there is not enough memory.
  bool setup();
  /// Give back the canvas's memory. Nothing may be drawn or sent after this.
  void free_canvas();
  void dump_config();

  const char *key() const { return this->settings_.key; }
  Canvas &canvas() { return this->canvas_; }
  bool has_driver() const { return this->has_driver_; }
  /// The driver returns only once the last bit is out.
  virtual bool is_synchronous() const = 0;

  void paint_dark();
  void paint_dim_white();
  /// The picture has changed: it replaces any that waits for the wire.
  void queue();
  /// The same, for a change that is within the current limit only if the other outputs change with it.
  void queue_in_step();
  /// Send the picture once more, if it has been left alone for this long. A late interrupt may have damaged it.
  void repeat_after(uint32_t still_ms);
  void cancel_repeat() { this->owes_repeat_ = false; }
  /// The strip has just been given power, and knows nothing.
  virtual void restart() { this->pending_ = this->has_driver_; }
  void keep_alive();

  bool is_pending() const { return this->pending_; }
  bool is_in_step() const { return this->in_step_; }
  /// How long until show() may be called.
  uint32_t wait_us() const;
  void show();
  /// How long the wire is taken by one picture.
  uint32_t frame_us() const { return this->settings_.wire_us + this->settings_.rest_us; }
  uint16_t load() const { return this->canvas_.load; }
  /// The picture that waits takes more of the supply than the last one sent.
  bool is_rising() const { return this->canvas_.load > this->sent_load_; }
  /// The most of the supply that the strip may take, this long from now.
  uint16_t load_in(uint32_t us) const;

 protected:
  struct Run {
    std::vector<uint8_t> pattern;
    uint32_t repeats;
  };

  virtual bool has_memory_for_driver() const { return true; }
  virtual bool setup_driver() = 0;
  virtual void dump_driver() = 0;
  /// Whatever can be done with a new picture while the wire is still busy.
  virtual void prepare() {}
  /// Returns how many µs must pass from its return to the next call.
  virtual uint32_t transmit() = 0;

  OutputSettings settings_;
  Canvas canvas_;
  std::vector<Run> dark_runs_;
  DimWhite dim_white_{};
  uint32_t sent_at_us_{0};
  uint32_t busy_us_{0};
  uint16_t sent_load_{0};
  uint16_t earlier_load_{0};
  bool pending_{false};
  bool in_step_{false};
  bool owes_repeat_{false};
  bool has_driver_{false};
};

}  // namespace esphome::pixel_link
