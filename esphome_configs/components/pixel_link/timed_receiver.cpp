#include "timed_receiver.h"

#include <utility>

#include "little_endian.h"

namespace esphome::pixel_link {

static constexpr size_t TIMED_HEADER_BYTES = 9;
static constexpr size_t TIMED_RECORD_BYTES = 14;
static constexpr uint8_t TIMED_DISCARD = 1;
static constexpr uint8_t TIMED_KEEP = 4;
static constexpr uint8_t TIMED_LIT = 1;
static constexpr uint8_t TIMED_NOW = 2;
static constexpr uint8_t TIMED_MORE = 4;
static constexpr uint8_t TIMED_REPEAT = 8;
static constexpr const char *TIMED_BAD_BASE64 = "malformed: The data is not base64.";

void TimedReceiver::add_output(Canvas *canvas) {
  this->queue_.add_output(canvas);
  this->outputs_.push_back({canvas, false, 0});
}

const char *TimedReceiver::receive(std::string_view base64, bool answered, uint32_t now_us) {
  const char *error = this->read_message_(base64, answered, now_us);
  if (error == nullptr || std::string_view(error).starts_with("session"))
    return error;
  // Later transmissions were drawn to go with the one that is lost, so they wait for a DISCARD.
  this->discard();
  this->is_broken_ = true;
  if (!answered && this->unheard_error_ == nullptr)
    this->unheard_error_ = error;
  return error;
}

std::optional<Frame> TimedReceiver::take_frame(uint32_t now_us) {
  if (this->session_ != this->assembler_->active_session())
    this->discard();
  const OutputSet shown = std::exchange(this->shown_, 0) | this->queue_.release(now_us);
  const bool keep = this->queue_.is_empty() && std::exchange(this->keep_when_empty_, false);
  if (shown == 0 && !keep)
    return std::nullopt;
  return Frame{shown, this->session_, this->budget_, keep};
}

void TimedReceiver::discard() {
  this->queue_.clear();
  this->held_ = 0;
  this->unfinished_.reset();
  this->keep_when_empty_ = false;
}

const char *TimedReceiver::read_message_(std::string_view base64, bool answered, uint32_t now_us) {
  Base64Reader reader(base64);
  uint8_t header[TIMED_HEADER_BYTES];
  if (reader.remaining() < TIMED_HEADER_BYTES)
    return "malformed: The message is shorter than its header.";
  if (reader.remaining() > CHUNK_BYTES)
    return "malformed: The message is longer than chunk_bytes.";
  if (!reader.is_padded() || !reader.read(header, TIMED_HEADER_BYTES))
    return TIMED_BAD_BASE64;
  const uint8_t flags = header[0];
  const uint32_t session = uint32_at(header + 1);
  if (const char *error = this->assembler_->activate_session(session))
    return error;
  if (std::exchange(this->session_, session) != session) {
    this->discard();
    this->unheard_error_ = nullptr;
    this->is_broken_ = false;
  }
  if (answered && this->unheard_error_ != nullptr)
    return std::exchange(this->unheard_error_, nullptr);
  if (flags & ~(TIMED_DISCARD | TIMED_KEEP))
    return "malformed: The header has unknown flags.";
  if (flags & TIMED_DISCARD) {
    this->shown_ |= this->queue_.release(now_us);
    this->discard();
    this->is_broken_ = false;
  }
  if (this->is_broken_)
    return "sequence: No discard came after a refused message.";

  this->budget_ = uint32_at(header + 5);
  while (reader.remaining() != 0) {
    if (const char *error = this->read_record_(reader, now_us))
      return error;
  }
  if (flags & TIMED_KEEP) {
    if (this->unfinished_ || this->held_ != 0)
      return "incomplete: The picture to keep has not all come.";
    this->keep_when_empty_ = true;
  }
  return nullptr;
}

const char *TimedReceiver::read_record_(Base64Reader &reader, uint32_t now_us) {
  uint8_t bytes[TIMED_RECORD_BYTES];
  if (reader.remaining() < sizeof(bytes))
    return "malformed: A record is shorter than its header.";
  if (!reader.read(bytes, sizeof(bytes)))
    return TIMED_BAD_BASE64;
  const uint8_t output = bytes[0], flags = bytes[1];
  const uint16_t length = uint16_at(bytes + 2);
  const uint32_t offset = uint32_at(bytes + 4);
  if (output >= this->outputs_.size())
    return "malformed: A record names no output.";
  if (flags & ~(flags & TIMED_NOW ? TIMED_LIT | TIMED_NOW | TIMED_MORE | TIMED_REPEAT : TIMED_LIT))
    return "malformed: A record has unknown flags.";
  if (!this->unfinished_) {
    const FrameQueue::Entry entry{uint32_at(bytes + 8), uint16_at(bytes + 12), output, (flags & TIMED_LIT) != 0};
    if (const char *error = this->begin_({entry, flags, 0}, now_us))
      return error;
  }
  Record &record = *this->unfinished_;
  Canvas *canvas = this->outputs_[output].canvas;
  if (output != record.entry.output || offset != record.filled)
    return "malformed: A record is out of place.";
  if (length == 0 || length > canvas->size - offset || length > reader.remaining())
    return "malformed: A record is empty, or overruns its output or its message.";
  if (!(record.flags & TIMED_NOW ? reader.read(canvas->draft + offset, length) : this->queue_.append(reader, length)))
    return TIMED_BAD_BASE64;
  record.filled += length;
  for (; record.flags & TIMED_REPEAT && record.filled < canvas->size; record.filled++)
    canvas->draft[record.filled] = canvas->draft[record.filled - length];
  if (record.filled == canvas->size)
    this->finish_(*std::exchange(this->unfinished_, std::nullopt));
  return nullptr;
}

const char *TimedReceiver::begin_(const Record &record, uint32_t now_us) {
  this->keep_when_empty_ = false;
  if (record.flags & TIMED_NOW) {
    // Its draft is about to be overwritten, whichever action filled it.
    this->assembler_->abandon_frame();
    this->held_ &= ~only(record.entry.output);
  } else if (this->queue_.can_hold(record.entry.output)) {
    this->shown_ |= this->queue_.begin(record.entry, now_us);
  } else {
    return "malformed: A timed record is larger than queue_bytes.";
  }
  this->unfinished_ = record;
  return nullptr;
}

void TimedReceiver::finish_(const Record &record) {
  if (!(record.flags & TIMED_NOW))
    return this->queue_.finish();
  Held &finished = this->outputs_[record.entry.output];
  finished.lit = record.entry.lit;
  finished.load = record.entry.load;
  this->held_ |= only(record.entry.output);
  if (record.flags & TIMED_MORE)
    return;
  for_each_in(this->held_, [this](size_t index) {
    const Held &held = this->outputs_[index];
    std::swap(held.canvas->picture, held.canvas->draft);
    held.canvas->lit = held.lit;
    held.canvas->load = held.load;
  });
  this->shown_ |= std::exchange(this->held_, 0);
}

}  // namespace esphome::pixel_link
