#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "canvas.h"
#include "esphome/core/preferences.h"
#include "frame_assembler.h"

namespace esphome::pixel_link {

enum class PowerOn : uint8_t { BLACK, LAST, LAST_LIT };

/// Keeps the power-on picture in flash, with a hard bound on how often that is written.
class PictureStore {
 public:
  void add_output(Canvas *canvas) { this->canvases_.push_back(canvas); }
  void set_mode(PowerOn mode) { this->mode_ = mode; }
  PowerOn mode() const { return this->mode_; }

  /// Put the stored picture on the canvases, if it is whole and was made for this layout.
  bool restore(uint32_t layout);
  /// The stored picture's, if there is one.
  std::optional<uint32_t> budget() const { return this->stored_ ? std::optional(this->stored_->budget) : std::nullopt; }
  void on_frame(const Frame &frame);
  /// The picture is no longer the one that was offered for keeping.
  void withdraw() { this->offer_.reset(); }
  void update();

 protected:
  /// Written after the pieces. Its checksum exposes a write that was cut short.
  struct Label {
    uint32_t layout;
    uint32_t budget;
    uint32_t lit_outputs;
    uint32_t checksum;
    bool operator==(const Label &) const = default;
  };
  struct Piece {
    ESPPreferenceObject preference;
    Canvas *canvas;
    uint32_t offset;
    uint32_t size;
  };
  struct Offer {
    uint32_t budget;
    uint32_t since_ms;
  };

  void make_pieces_();
  bool load_drafts_();
  uint32_t checksum_(uint8_t *Canvas::*buffer) const;
  void save_(uint32_t budget);
  void erase_();

  PowerOn mode_{PowerOn::BLACK};
  std::vector<Canvas *> canvases_;
  std::vector<Piece> pieces_;
  ESPPreferenceObject label_preference_;
  uint32_t layout_{0};
  std::optional<Label> stored_;
  std::optional<Offer> offer_;
  uint8_t saves_left_{0};
  uint32_t refilled_at_ms_{0};
};

}  // namespace esphome::pixel_link
