#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "base64_reader.h"
#include "canvas.h"
#include "output_set.h"

namespace esphome::pixel_link {

inline constexpr uint8_t PROTOCOL = 1;
inline constexpr size_t CHUNK_BYTES = 8192;

/// A frame that has arrived whole and is now in its outputs' pictures.
struct Frame {
  /// Those that the frame named.
  OutputSet outputs;
  uint32_t session;
  uint32_t budget;
  bool keep;
};

struct Receipt {
  /// Why the message was refused, or null.
  const char *error{nullptr};
  std::optional<Frame> frame{};
};

/// Checks messages and joins them into frames, as docs/protocol.md says. It uses nothing of ESPHome.
class FrameAssembler {
 public:
  void add_output(Canvas *canvas) { this->drafts_.push_back({canvas, 0, false}); }
  uint32_t open_session();
  /// Make this the session that sends, unless it may not. Returns why not, or null.
  const char *activate_session(uint32_t session);
  uint32_t active_session() const { return this->active_session_; }
  void abandon_frame() { this->unfinished_frame_.reset(); }
  /// `answered` says whether the sender will hear about this message.
  Receipt receive(std::string_view base64, bool answered);

 protected:
  struct Header {
    uint8_t flags;
    uint16_t frame;
    uint32_t session;
    uint32_t budget;
  };
  struct Draft {
    Canvas *canvas;
    uint32_t filled;
    bool lit;
  };

  static const char *read_header(Base64Reader &reader, Header &header);
  const char *read_body_(Base64Reader &reader, const Header &header);
  const char *read_record_(Base64Reader &reader);
  Frame commit_(const Header &header);
  Receipt refuse_(const char *error, uint32_t session, bool answered);

  std::vector<Draft> drafts_;
  std::optional<uint16_t> unfinished_frame_;
  uint32_t newest_session_{0};
  uint32_t active_session_{0};
  /// A refusal that nobody has heard yet, and whose it is.
  const char *unheard_error_{nullptr};
  uint32_t unheard_session_{0};
};

}  // namespace esphome::pixel_link
