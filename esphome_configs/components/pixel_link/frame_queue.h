#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base64_reader.h"
#include "canvas.h"
#include "output_set.h"

namespace esphome::pixel_link {

/// Transmissions that wait for their moment, oldest first, in a fixed ring of bytes. It uses nothing of ESPHome.
class FrameQueue {
 public:
  /// What is kept in front of each transmission.
  struct Entry {
    uint32_t time_us;
    uint16_t load;
    uint8_t output;
    bool lit;
  };

  void add_output(Canvas *canvas) { this->canvases_.push_back(canvas); }
  void set_memory(uint8_t *ring, uint32_t size);
  uint32_t size() const { return this->size_; }
  bool is_empty() const { return this->used_ == 0; }
  uint32_t late_frames() const { return this->late_frames_; }

  bool can_hold(size_t output) const { return this->bytes_of_(output) <= this->size_; }
  /// Start a transmission that it can hold. Returns the outputs that were shown early to make room.
  OutputSet begin(const Entry &entry, uint32_t now_us);
  /// Add the next of its bytes. False if they are not base64.
  bool append(Base64Reader &reader, uint32_t count);
  /// All its bytes are there, so it may be shown.
  void finish() { this->used_ += this->writing_; }
  void clear() { this->head_ = this->used_ = 0; }

  /// Put what is due on the canvases, and return those outputs.
  OutputSet release(uint32_t now_us);
  /// How long until the next transmission is due.
  std::optional<uint32_t> wait_us(uint32_t now_us) const;

 protected:
  uint32_t bytes_of_(size_t output) const { return sizeof(Entry) + this->canvases_[output]->size; }
  Entry front_() const;
  OutputSet pop_();
  void copy_out_(uint32_t offset, uint8_t *into, uint32_t count) const;

  std::vector<Canvas *> canvases_;
  uint8_t *ring_{nullptr};
  uint32_t size_{0};
  uint32_t head_{0};
  /// By whole transmissions, and by the one that is still arriving.
  uint32_t used_{0};
  uint32_t writing_{0};
  uint32_t late_frames_{0};
  uint32_t last_late_us_{0};
};

}  // namespace esphome::pixel_link
