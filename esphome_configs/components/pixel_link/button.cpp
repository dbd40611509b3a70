#include "button.h"

#include "api_clients.h"
#include "esphome/core/hal.h"
#include "esphome/core/helpers.h"

namespace esphome::pixel_link {

/// A connection that has not acknowledged a press by then may be dead.
static constexpr uint32_t ACKNOWLEDGE_MS = 500;
static constexpr uint32_t TELL_AGAIN_MS = 1000;
/// A frame after a pause this long is a new command, and not the next of an effect.
static constexpr uint32_t STREAM_PAUSE_MS = 2000;

void Button::add_output(Output *output) {
  this->picture_.add_output(output);
  this->log_.add_output(output->key());
  this->streams_.emplace_back();
}

void Button::setup(std::optional<uint32_t> restored_budget) {
  this->log_.set_boot(random_uint32());
  LitMemory &memory = this->picture_.memory();
  if (this->wants_memory_)
    memory.allocate();
  if (restored_budget) {
    memory.follow_budget(*restored_budget);
    memory.remember(this->lit());
  }
}

void Button::press(Press press, OutputSet outputs) {
  const OutputSet earlier = this->log_.waiting();
  const bool toggle = press == Press::TOGGLE;
  this->log_.add(outputs, toggle ? (this->on_() & outputs) == 0 : press == Press::TURN_ON);
  const bool is_overdue = (earlier & ~this->handed_over_) != 0;
  if (this->handed_over_ == 0)
    this->due_at_ms_ = millis_64() + ACKNOWLEDGE_MS;
  this->handed_over_ |= outputs;
  if (!this->tell_(toggle && earlier == 0) || is_overdue)
    this->carry_out_();
}

bool Button::update() {
  if (this->handed_over_ == 0 || millis_64() < this->due_at_ms_)
    return false;
  this->carry_out_();
  return true;
}

bool Button::acknowledge(uint32_t session, uint32_t number) {
  if (number > this->log_.newest_number())
    return false;
  this->session_ = this->listening_session_ = session;
  this->log_.drop(this->log_.waiting_up_to(number));
  for (OutputSet *outputs : {&this->handed_over_, &this->held_dark_, &this->held_lit_})
    *outputs &= this->log_.waiting();
  return true;
}

Frame Button::admit(Frame frame) {
  const bool is_new_session = frame.session != this->session_;
  this->session_ = frame.session;
  const bool listens = this->has_listening_session_();
  if (!listens)
    this->release_for_commands_(is_new_session ? frame.outputs : frame.outputs & ~this->flowing_());
  this->follow_streams_(frame);

  const OutputSet held = frame.outputs & this->held_();
  frame.outputs &= ~held;
  this->picture_.repaint(held);
  this->picture_.give_way(frame.outputs);
  if (!listens) {
    this->log_.drop(frame.outputs & ~this->handed_over_);
  } else if (held != 0 && millis_64() - this->told_at_ms_ >= TELL_AGAIN_MS) {
    // The connection lives, so the event may have been dropped for lack of room.
    this->tell_(false);
  }

  LitMemory &memory = this->picture_.memory();
  if (memory.follow_budget(frame.budget) && this->picture_.lit_locally() != 0)
    this->picture_.light(this->lit());
  frame.keep = frame.keep && this->picture_.lit_locally() == 0;
  if (frame.keep)
    memory.remember(this->lit());
  return frame;
}

OutputSet Button::on_() const {
  const OutputSet showing = this->lit() | (this->in_effect_() & ~this->held_());
  return (showing & ~this->handed_over_) | (this->log_.waiting_on() & this->handed_over_);
}

OutputSet Button::in_effect_() const {
  if (!is_integration_connected())
    return 0;
  const uint64_t now = millis_64();
  return those_of(this->picture_.all(), [&](size_t index) { return now < this->streams_[index].lit_until_ms; });
}

OutputSet Button::flowing_() const {
  const uint64_t now = millis_64();
  return those_of(this->picture_.all(), [&](size_t index) { return now < this->streams_[index].flows_until_ms; });
}

bool Button::tell_(bool toggle) {
  this->told_at_ms_ = millis_64();
  return send_to_listeners(this->log_.json(toggle));
}

void Button::carry_out_() {
  const OutputSet on = this->handed_over_ & this->log_.waiting_on();
  const OutputSet off = this->handed_over_ & ~on;
  this->handed_over_ = 0;
  this->held_lit_ &= ~off;
  this->held_dark_ |= off;
  for_each_in(off, [this](size_t index) { this->streams_[index].lit_until_ms = 0; });
  this->picture_.darken(off);
  this->switch_on_(on);
}

void Button::switch_on_(OutputSet outputs) {
  // An effect that is still arriving comes back as soon as its frames are let through.
  const bool may_resume = !this->has_listening_session_() && this->held_lit_ == 0;
  const OutputSet resumed = may_resume ? outputs & this->in_effect_() : 0;
  const OutputSet already = this->lit() | resumed;
  const bool is_whole = outputs == this->picture_.all();
  this->held_dark_ &= ~outputs;
  if ((outputs & ~already) == 0 || (is_whole && resumed != 0))
    return;
  // For all outputs, the last lit picture is the one wanted, even if it left some dark.
  const OutputSet newest = this->picture_.memory().newest();
  const bool is_last_picture = is_whole && newest != 0 && (already & ~newest) == 0;
  this->held_lit_ |= outputs;
  this->picture_.light(is_last_picture ? newest : outputs | already);
}

void Button::release_for_commands_(OutputSet outputs) {
  if (outputs == 0)
    return;
  this->log_.drop(this->held_lit_ & ~this->handed_over_);
  this->held_lit_ = 0;
  this->held_dark_ &= ~outputs;
}

void Button::follow_streams_(const Frame &frame) {
  const uint64_t until_ms = millis_64() + STREAM_PAUSE_MS;
  const OutputSet lit = this->lit();
  for_each_in(frame.outputs, [&](size_t index) {
    this->streams_[index].flows_until_ms = until_ms;
    if (lit & only(index))
      this->streams_[index].lit_until_ms = until_ms;
  });
  // A picture at rest is no effect.
  if (frame.keep)
    this->streams_.assign(this->streams_.size(), {});
}

}  // namespace esphome::pixel_link
