#include "pixel_link.h"

#include <cinttypes>

#include "api_clients.h"
#include "esphome/components/api/api_server.h"
#include "esphome/core/hal.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";
static const char *const OUT_OF_MEMORY = "fault: The controller ran out of memory at boot.";
static constexpr uint32_t REPEAT_AFTER_MS = 500;
static constexpr uint32_t SMALLEST_QUEUE_BYTES = 64;

PixelLink::PixelLink(const char *outputs_json, uint32_t layout)
    : outputs_json_(outputs_json),
      layout_(layout),
      describe_action_("pixel_link_describe", nullptr,
                       [this](const ApiCall &call) { call.answer(true, this->describe()); }),
      frame_action_("pixel_link_frame", "data", [this](const ApiCall &call) { this->receive_(call); }),
      acknowledge_action_("pixel_link_acknowledge", "data",
                          [this](const ApiCall &call) { this->acknowledge_(call); }),
      queue_action_("pixel_link_queue", "data", [this](const ApiCall &call) { this->receive_timed_(call); }) {}

void PixelLink::add_output(Output *output) {
  this->outputs_.push_back(output);
  this->assembler_.add_output(&output->canvas());
  this->timed_.add_output(&output->canvas());
  this->store_.add_output(&output->canvas());
  this->button_.add_output(output);
}

void PixelLink::setup() {
  // Not in the generated code, where the user's own actions would replace these.
  for (ApiAction *action :
       {&this->describe_action_, &this->frame_action_, &this->acknowledge_action_, &this->queue_action_})
    api::global_api_server->register_user_service(action);
  if (this->relay_)
    this->relay_->setup();
  if (!this->setup_outputs_()) {
    // The network needs the memory, to tell Home Assistant why.
    for (Output *output : this->outputs_)
      output->free_canvas();
    this->health_ = Health::OUT_OF_MEMORY;
    this->mark_failed(LOG_STR("Not enough memory for this many LEDs"));
    return;
  }
  const bool restored = this->store_.restore(this->layout_);
  for (Output *output : this->outputs_) {
    if (restored)
      output->queue();
    // The radio is quiet now, and will be busy joining the network next.
    output->cancel_repeat();
  }
  this->button_.setup(this->store_.budget());
  this->allocate_queue_();
  this->health_ = Health::WORKING;
  this->last_present_ms_ = millis();
  this->send_pending_();
}

bool PixelLink::setup_outputs_() {
  for (Output *output : this->outputs_) {
    if (!output->setup())
      return false;
    if (!output->has_driver())
      this->status_set_error(LOG_STR("An output's driver did not start"));
    // A strip wakes with random colors, or keeps its old ones through a reboot.
    output->paint_dark();
    output->queue();
    if (output->is_pending()) {
      delayMicroseconds(output->wait_us());
      output->show();
    }
  }
  return true;
}

void PixelLink::allocate_queue_() {
  // Effects work with a shorter queue, or none.
  for (uint32_t size = this->queue_bytes_; size >= SMALLEST_QUEUE_BYTES; size /= 2) {
    if (uint8_t *ring = RAMAllocator<uint8_t>().allocate(size))
      return this->timed_.queue().set_memory(ring, size);
  }
}

void PixelLink::loop() {
  this->watch_for_absence_();
  if (this->button_.update())
    this->store_.withdraw();
  this->radio_.update();
  const bool may_repeat = this->repeats_still_picture_ && this->radio_.quiet_ms() >= REPEAT_AFTER_MS &&
                          this->timed_.queue().is_empty();
  for (Output *output : this->outputs_) {
    output->keep_alive();
    if (may_repeat)
      output->repeat_after(REPEAT_AFTER_MS);
  }
  this->send_pending_before_sleep_();
  this->store_.update();
}

void PixelLink::dump_config() {
  static const char *const POWER_ON_NAMES[] = {"black", "last", "last_lit"};
  ESP_LOGCONFIG(TAG, "Pixel link:\n  Version: %s\n  Protocol: %u\n  Power on: %s", VERSION, unsigned{PROTOCOL},
                POWER_ON_NAMES[static_cast<size_t>(this->store_.mode())]);
  ESP_LOGCONFIG(TAG, "  Queue: %" PRIu32 " bytes", this->timed_.queue().size());
  if (this->offline_timeout_ms_ != 0) {
    ESP_LOGCONFIG(TAG, "  Offline timeout: %" PRIu32 " ms", this->offline_timeout_ms_);
  }
  if (this->relay_)
    this->relay_->dump_config();
  for (Output *output : this->outputs_)
    output->dump_config();
}

std::string PixelLink::describe() {
  std::string text = "{\"protocol\":" + std::to_string(PROTOCOL);
  text += ",\"session\":" + std::to_string(this->assembler_.open_session());
  text += ",\"chunk_bytes\":" + std::to_string(CHUNK_BYTES);
  text.append(",\"version\":\"").append(VERSION).append("\"");
  const bool keeps_picture = this->store_.mode() != PowerOn::BLACK || this->button_.keeps_picture();
  text += keeps_picture ? ",\"keeps_picture\":true" : ",\"keeps_picture\":false";
  // A reader that does not know `fault` refuses a controller with no outputs.
  if (this->health_ == Health::OUT_OF_MEMORY)
    return text + ",\"fault\":\"out_of_memory\",\"outputs\":[]}";
  text += ",\"queue_bytes\":" + std::to_string(this->timed_.queue().size());
  text += ",\"presses\":" + this->button_.json();
  text.append(",\"outputs\":").append(this->outputs_json_).append("}");
  return text;
}

void PixelLink::press(Press press, std::string_view key) {
  const OutputSet outputs = this->outputs_named_(key);
  if (this->health_ != Health::WORKING || outputs == 0) {
    ESP_LOGW(TAG, "Ignored a press: %s", outputs == 0 ? "no output has that key" : "the outputs have not started");
    return;
  }
  this->button_.press(press, outputs);
  this->store_.withdraw();
  this->note_presence_();
  this->send_pending_();
}

bool PixelLink::is_connected() const { return is_integration_connected(); }

OutputSet PixelLink::outputs_named_(std::string_view key) const {
  return those_of(all_of(this->outputs_.size()),
                  [&](size_t i) { return key.empty() || key == this->outputs_[i]->key(); });
}

void PixelLink::acknowledge_(const ApiCall &call) {
  if (this->health_ != Health::WORKING)
    return call.answer(false, OUT_OF_MEMORY);
  const auto numbers = read_number_pair(call.argument);
  if (!numbers)
    return call.answer(false, "malformed: The data is not a session, a space and a press's number.");
  if (const char *error = this->assembler_.activate_session(numbers->first))
    return call.answer(false, error);
  if (!this->button_.acknowledge(numbers->first, numbers->second))
    return call.answer(false, "malformed: No press has this number yet.");
  call.answer(true);
}

void PixelLink::receive_(const ApiCall &call) {
  if (this->health_ != Health::WORKING)
    return call.answer(false, OUT_OF_MEMORY);
  this->radio_.on_message();
  const Receipt receipt = this->assembler_.receive(call.argument, call.wants_answer());
  // The two actions share the drafts. A stale session's message has touched nothing.
  if (receipt.error == nullptr || !std::string_view(receipt.error).starts_with("session"))
    this->timed_.discard();
  if (receipt.error != nullptr) {
    ESP_LOGW(TAG, "Refused a message: %s", receipt.error);
    call.answer(false, receipt.error);
    return;
  }
  if (receipt.frame)
    this->accept_(*receipt.frame);
  // Before the outputs that hold the loop, so that the next frame travels meanwhile.
  call.answer(true);
  this->send_pending_before_sleep_();
}

void PixelLink::receive_timed_(const ApiCall &call) {
  if (this->health_ != Health::WORKING)
    return call.answer(false, OUT_OF_MEMORY);
  this->radio_.on_message();
  const uint32_t now_us = micros();
  if (const char *error = this->timed_.receive(call.argument, call.wants_answer(), now_us)) {
    ESP_LOGW(TAG, "Refused a message: %s", error);
    call.answer(false, error);
  } else if (call.wants_answer()) {
    call.answer(true, std::to_string(now_us) + " " + std::to_string(this->timed_.queue().late_frames()));
  }
  this->send_pending_before_sleep_();
}

void PixelLink::accept_(const Frame &arrived) {
  const Frame frame = this->button_.admit(arrived);
  // Before anything is sent, since an erase stalls the interrupt that feeds a transmission.
  this->store_.on_frame(frame);
  for_each_in(frame.outputs, [this](size_t index) { this->outputs_[index]->queue(); });
  this->note_presence_();
  if (this->update_supply_())
    this->show_on_free_wires_(false);
}

void PixelLink::note_presence_() {
  this->gone_dark_ = false;
  this->last_present_ms_ = millis();
}

void PixelLink::watch_for_absence_() {
  if (this->offline_timeout_ms_ == 0 || this->gone_dark_)
    return;
  if (is_integration_connected())
    this->last_present_ms_ = millis();
  if (millis() - this->last_present_ms_ <= this->offline_timeout_ms_)
    return;
  ESP_LOGI(TAG, "Home Assistant is away; going dark");
  this->gone_dark_ = true;
  this->store_.withdraw();
  this->timed_.discard();
  this->button_.go_dark();
}

}  // namespace esphome::pixel_link
