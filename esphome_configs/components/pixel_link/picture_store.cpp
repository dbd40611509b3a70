#include "picture_store.h"

#include <algorithm>
#include <utility>

#include "esphome/core/hal.h"
#include "esphome/core/helpers.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";

// docs/firmware.md derives the bound on flash wear from these three.
static constexpr uint32_t REST_MS = 5000;
static constexpr uint8_t SAVES_IN_HAND = 10;
static constexpr uint32_t REFILL_MS = 10 * 60 * 1000;

/// The most that a preference holds on every platform.
static constexpr uint32_t PIECE_BYTES = 255;
/// No real layout has this hash: the code generator sets the lowest bit.
static constexpr uint32_t ERASED = 0;

/// Key 0 is the label, and the pieces follow.
static ESPPreferenceObject make_preference(size_t size, uint32_t index) {
  return global_preferences->make_preference(size, fnv1_hash("pixel_link picture") + index, true);
}

bool PictureStore::restore(uint32_t layout) {
  this->layout_ = layout;
  this->saves_left_ = SAVES_IN_HAND;
  this->label_preference_ = make_preference(sizeof(Label), 0);
  if (this->mode_ != PowerOn::BLACK)
    this->make_pieces_();

  Label label;
  if (!this->label_preference_.load(&label) || label.layout == ERASED)
    return false;
  // With `black` nobody follows the budget, so an old picture could not be trusted later.
  if (this->mode_ == PowerOn::BLACK || label.layout != layout || !this->load_drafts_() ||
      this->checksum_(&Canvas::draft) != label.checksum) {
    this->erase_();
    return false;
  }
  for (size_t i = 0; i < this->canvases_.size(); i++) {
    Canvas *canvas = this->canvases_[i];
    std::swap(canvas->picture, canvas->draft);
    canvas->lit = label.lit_outputs >> i & 1;
  }
  this->stored_ = label;
  return true;
}

void PictureStore::on_frame(const Frame &frame) {
  if (this->stored_ && this->stored_->budget != frame.budget)
    this->erase_();
  this->offer_.reset();
  if (frame.keep && this->mode_ != PowerOn::BLACK)
    this->offer_ = Offer{frame.budget, millis()};
}

void PictureStore::update() {
  const uint32_t now = millis();
  if (this->saves_left_ == SAVES_IN_HAND) {
    this->refilled_at_ms_ = now;
  } else if (now - this->refilled_at_ms_ >= REFILL_MS) {
    this->refilled_at_ms_ = now;
    this->saves_left_++;
  }
  if (this->offer_ && now - this->offer_->since_ms >= REST_MS && this->saves_left_ != 0) {
    this->save_(this->offer_->budget);
    this->offer_.reset();
  }
}

void PictureStore::make_pieces_() {
  for (Canvas *canvas : this->canvases_) {
    for (uint32_t offset = 0; offset < canvas->size; offset += PIECE_BYTES) {
      const uint32_t size = std::min(PIECE_BYTES, canvas->size - offset);
      this->pieces_.push_back({make_preference(size, this->pieces_.size() + 1), canvas, offset, size});
    }
  }
}

bool PictureStore::load_drafts_() {
  return std::all_of(this->pieces_.begin(), this->pieces_.end(), [](Piece &piece) {
    return piece.preference.load(piece.canvas->draft + piece.offset, piece.size);
  });
}

uint32_t PictureStore::checksum_(uint8_t *Canvas::*buffer) const {
  uint32_t hash = FNV1_OFFSET_BASIS;
  for (const Canvas *canvas : this->canvases_) {
    for (uint32_t i = 0; i < canvas->size; i++)
      hash = (hash ^ (canvas->*buffer)[i]) * FNV1_PRIME;
  }
  return hash;
}

void PictureStore::save_(uint32_t budget) {
  Label label{this->layout_, budget, 0, this->checksum_(&Canvas::picture)};
  for (size_t i = 0; i < this->canvases_.size(); i++)
    label.lit_outputs |= uint32_t{this->canvases_[i]->lit} << i;
  if (this->stored_ == label || (this->mode_ == PowerOn::LAST_LIT && label.lit_outputs == 0))
    return;

  this->saves_left_--;
  // Set even if the write fails, so that another budget still erases whatever reached the flash.
  this->stored_ = label;
  bool written = true;
  for (Piece &piece : this->pieces_)
    written &= piece.preference.save(piece.canvas->picture + piece.offset, piece.size);
  written &= this->label_preference_.save(&label);
  written &= global_preferences->sync();
  if (written) {
    ESP_LOGI(TAG, "Stored the power-on picture");
  } else {
    ESP_LOGW(TAG, "Could not store the power-on picture");
    this->stored_->layout = ERASED;  // Unequal to any label, so the next offer tries again.
  }
}

void PictureStore::erase_() {
  const Label erased{ERASED, 0, 0, 0};
  this->stored_.reset();
  if (this->label_preference_.save(&erased) && global_preferences->sync()) {
    ESP_LOGI(TAG, "Erased the power-on picture");
  } else {
    ESP_LOGW(TAG, "Could not erase the power-on picture");
  }
}

}  // namespace esphome::pixel_link
