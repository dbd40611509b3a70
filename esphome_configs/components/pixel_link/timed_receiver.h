#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "frame_assembler.h"
#include "frame_queue.h"

namespace esphome::pixel_link {

/// Checks the messages of pixel_link_queue, as docs/protocol.md says. It uses nothing of ESPHome.
class TimedReceiver {
 public:
  /// Sessions are shared with the frames that `assembler` takes.
  explicit TimedReceiver(FrameAssembler *assembler) : assembler_(assembler) {}

  void add_output(Canvas *canvas);
  FrameQueue &queue() { return this->queue_; }

  /// Returns why the message was refused, or null. `answered` says whether the sender will hear of that.
  const char *receive(std::string_view base64, bool answered, uint32_t now_us);
  /// Return what has come onto the canvases since the last call, and is due by now.
  std::optional<Frame> take_frame(uint32_t now_us);
  /// Forget all that waits.
  void discard();

 protected:
  struct Record {
    FrameQueue::Entry entry;
    uint8_t flags;
    uint32_t filled;
  };
  /// A transmission that is whole in its canvas's draft, and waits for the rest of its frame.
  struct Held {
    Canvas *canvas;
    bool lit;
    uint16_t load;
  };

  const char *read_message_(std::string_view base64, bool answered, uint32_t now_us);
  const char *read_record_(Base64Reader &reader, uint32_t now_us);
  const char *begin_(const Record &record, uint32_t now_us);
  void finish_(const Record &record);

  FrameAssembler *assembler_;
  FrameQueue queue_;
  std::vector<Held> outputs_;
  OutputSet held_{0};
  OutputSet shown_{0};
  std::optional<Record> unfinished_;
  uint32_t session_{0};
  uint32_t budget_{0};
  bool keep_when_empty_{false};
  bool is_broken_{false};
  /// A refusal that the session has not heard yet.
  const char *unheard_error_{nullptr};
};

}  // namespace esphome::pixel_link
