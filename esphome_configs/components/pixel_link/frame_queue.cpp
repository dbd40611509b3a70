#include "frame_queue.h"

#include <algorithm>
#include <cstring>

namespace esphome::pixel_link {

/// A later time than this means that the sender has misread our clock. Waiting for it would freeze the strip.
static constexpr int32_t FARTHEST_US = 2'000'000;
/// Half a frame at 60 frames a second.
static constexpr int32_t LATE_US = 8'000;

static_assert(sizeof(FrameQueue::Entry) == 8, "docs/protocol.md gives this size");

/// Negative for the past. It holds across the clock's wrap.
static int32_t until(uint32_t time_us, uint32_t now_us) { return static_cast<int32_t>(time_us - now_us); }

void FrameQueue::set_memory(uint8_t *ring, uint32_t size) {
  this->ring_ = ring;
  this->size_ = size;
}

OutputSet FrameQueue::begin(const Entry &entry, uint32_t now_us) {
  OutputSet shown = this->release(now_us);
  while (this->size_ - this->used_ < this->bytes_of_(entry.output))
    shown |= this->pop_();
  uint8_t bytes[sizeof(Entry)];
  std::memcpy(bytes, &entry, sizeof(entry));
  this->writing_ = 0;
  for (uint8_t byte : bytes)
    this->ring_[(this->head_ + this->used_ + this->writing_++) % this->size_] = byte;
  return shown;
}

bool FrameQueue::append(Base64Reader &reader, uint32_t count) {
  const uint32_t start = (this->head_ + this->used_ + this->writing_) % this->size_;
  const uint32_t before_wrap = std::min(count, this->size_ - start);
  this->writing_ += count;
  return reader.read(this->ring_ + start, before_wrap) && reader.read(this->ring_, count - before_wrap);
}

OutputSet FrameQueue::release(uint32_t now_us) {
  OutputSet shown = 0;
  while (this->wait_us(now_us) == 0) {
    const uint32_t time_us = this->front_().time_us;
    // A frame's outputs share its time, and count once.
    if (until(time_us, now_us) < -LATE_US && time_us != this->last_late_us_) {
      this->late_frames_++;
      this->last_late_us_ = time_us;
    }
    shown |= this->pop_();
  }
  return shown;
}

std::optional<uint32_t> FrameQueue::wait_us(uint32_t now_us) const {
  if (this->is_empty())
    return std::nullopt;
  const int32_t wait = until(this->front_().time_us, now_us);
  return wait < 0 || wait > FARTHEST_US ? 0 : wait;
}

FrameQueue::Entry FrameQueue::front_() const {
  uint8_t bytes[sizeof(Entry)];
  this->copy_out_(0, bytes, sizeof(bytes));
  Entry entry;
  std::memcpy(&entry, bytes, sizeof(entry));
  return entry;
}

OutputSet FrameQueue::pop_() {
  const Entry entry = this->front_();
  Canvas *canvas = this->canvases_[entry.output];
  this->copy_out_(sizeof(Entry), canvas->picture, canvas->size);
  canvas->lit = entry.lit;
  canvas->load = entry.load;
  this->head_ = (this->head_ + this->bytes_of_(entry.output)) % this->size_;
  this->used_ -= this->bytes_of_(entry.output);
  return only(entry.output);
}

void FrameQueue::copy_out_(uint32_t offset, uint8_t *into, uint32_t count) const {
  const uint32_t start = (this->head_ + offset) % this->size_;
  const uint32_t before_wrap = std::min(count, this->size_ - start);
  std::copy_n(this->ring_ + start, before_wrap, into);
  std::copy_n(this->ring_, count - before_wrap, into + before_wrap);
}

}  // namespace esphome::pixel_link
