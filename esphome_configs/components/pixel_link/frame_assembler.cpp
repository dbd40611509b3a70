#include "frame_assembler.h"

#include <utility>

#include "little_endian.h"

namespace esphome::pixel_link {

static constexpr size_t HEADER_BYTES = 12;
static constexpr size_t RECORD_HEADER_BYTES = 8;
static constexpr uint8_t FLAG_FIRST = 1;
static constexpr uint8_t FLAG_LAST = 2;
static constexpr uint8_t FLAG_KEEP = 4;
static constexpr uint8_t FLAG_LIT = 1;
/// Stands for the session of a message whose header cannot be read. It is never given out.
static constexpr uint32_t UNKNOWN_SESSION = 0;
static constexpr const char *BAD_BASE64 = "malformed: The data is not base64.";

uint32_t FrameAssembler::open_session() {
  // A session cannot be to blame for what came before it.
  if (this->unheard_session_ == UNKNOWN_SESSION)
    this->unheard_error_ = nullptr;
  return ++this->newest_session_;
}

Receipt FrameAssembler::receive(std::string_view base64, bool answered) {
  Base64Reader reader(base64);
  Header header;
  if (const char *error = read_header(reader, header))
    return this->refuse_(error, UNKNOWN_SESSION, answered);
  if (const char *error = this->activate_session(header.session))
    return {error};

  if (answered && this->unheard_error_ != nullptr)
    return this->refuse_(std::exchange(this->unheard_error_, nullptr), header.session, answered);
  if (const char *error = this->read_body_(reader, header))
    return this->refuse_(error, header.session, answered);
  if (!(header.flags & FLAG_LAST))
    return {};
  for (const Draft &draft : this->drafts_) {
    if (draft.filled != 0 && draft.filled != draft.canvas->size)
      return this->refuse_("incomplete: An output has only part of its transmission.", header.session, answered);
  }
  return {nullptr, this->commit_(header)};
}

const char *FrameAssembler::read_header(Base64Reader &reader, Header &header) {
  static constexpr const char *SHORT_HEADER = "malformed: The message is shorter than its header.";
  uint8_t bytes[HEADER_BYTES];
  // The number comes first, since another protocol's header may have another length.
  if (reader.remaining() == 0)
    return SHORT_HEADER;
  if (!reader.read(bytes, 1))
    return BAD_BASE64;
  if (bytes[0] != PROTOCOL)
    return "protocol: This firmware speaks protocol 1.";
  if (reader.remaining() < HEADER_BYTES - 1)
    return SHORT_HEADER;
  if (!reader.read(bytes + 1, HEADER_BYTES - 1))
    return BAD_BASE64;
  header = {bytes[1], uint16_at(bytes + 2), uint32_at(bytes + 4), uint32_at(bytes + 8)};
  return nullptr;
}

const char *FrameAssembler::activate_session(uint32_t session) {
  if (session == UNKNOWN_SESSION || session > this->newest_session_)
    return "session: This session was never given out.";
  if (session < this->active_session_)
    return "session: A newer session has taken over.";
  if (session == this->active_session_)
    return nullptr;
  this->active_session_ = session;
  this->unfinished_frame_.reset();
  if (this->unheard_session_ != UNKNOWN_SESSION)
    this->unheard_error_ = nullptr;
  return nullptr;
}

const char *FrameAssembler::read_body_(Base64Reader &reader, const Header &header) {
  if (!reader.is_padded())
    return BAD_BASE64;
  if (reader.remaining() > CHUNK_BYTES - HEADER_BYTES)
    return "malformed: The message is longer than chunk_bytes.";
  if (header.flags & ~(FLAG_FIRST | FLAG_LAST | FLAG_KEEP))
    return "malformed: The header has unknown flags.";
  if (header.flags & FLAG_FIRST) {
    this->unfinished_frame_ = header.frame;
    for (Draft &draft : this->drafts_)
      draft = {draft.canvas, 0, false};
  } else if (this->unfinished_frame_ != header.frame) {
    return "sequence: No first message came for this frame.";
  }
  while (reader.remaining() != 0) {
    if (const char *error = this->read_record_(reader))
      return error;
  }
  return nullptr;
}

const char *FrameAssembler::read_record_(Base64Reader &reader) {
  uint8_t bytes[RECORD_HEADER_BYTES];
  if (reader.remaining() < sizeof(bytes))
    return "malformed: A record is shorter than its header.";
  if (!reader.read(bytes, sizeof(bytes)))
    return BAD_BASE64;
  const uint8_t output = bytes[0];
  const uint8_t flags = bytes[1];
  const uint16_t length = uint16_at(bytes + 2);
  if (output >= this->drafts_.size())
    return "malformed: A record names no output.";
  Draft &draft = this->drafts_[output];
  if (flags & ~FLAG_LIT)
    return "malformed: A record has unknown flags.";
  if (length == 0)
    return "malformed: A record is empty.";
  if (uint32_at(bytes + 4) != draft.filled)
    return "malformed: A record is out of place.";
  if (length > draft.canvas->size - draft.filled)
    return "malformed: A record overruns its output.";
  if (length > reader.remaining())
    return "malformed: A record overruns its message.";
  if (!reader.read(draft.canvas->draft + draft.filled, length))
    return BAD_BASE64;
  draft.filled += length;
  draft.lit = draft.lit || (flags & FLAG_LIT);
  return nullptr;
}

Frame FrameAssembler::commit_(const Header &header) {
  Frame frame{0, header.session, header.budget, (header.flags & FLAG_KEEP) != 0};
  for (size_t i = 0; i < this->drafts_.size(); i++) {
    const Draft &draft = this->drafts_[i];
    if (draft.filled == 0)
      continue;
    std::swap(draft.canvas->picture, draft.canvas->draft);
    draft.canvas->lit = draft.lit;
    draft.canvas->load = 0;
    frame.outputs |= only(i);
  }
  this->unfinished_frame_.reset();
  return frame;
}

Receipt FrameAssembler::refuse_(const char *error, uint32_t session, bool answered) {
  this->unfinished_frame_.reset();
  if (!answered && this->unheard_error_ == nullptr) {
    this->unheard_error_ = error;
    this->unheard_session_ = session;
  }
  return {error};
}

}  // namespace esphome::pixel_link
