#include "pixel_link.h"

#include <algorithm>
#include <cinttypes>
#include <cstring>

#include "esphome/components/api/api_server.h"
#include "esphome/core/application.h"
#include "esphome/core/hal.h"
#include "esphome/core/log.h"

namespace esphome::pixel_link {

static const char *const TAG = "pixel_link";
static const char *const CLIENT_NAME = "pixel_segments";
static const char *const WAKE_TIMER = "wake";

PixelLink::PixelLink(const char *outputs_json, uint32_t layout)
    : outputs_json_(outputs_json),
      layout_(layout),
      describe_action_("pixel_link_describe", nullptr,
                       [this](const ApiCall &call) { call.answer(true, this->describe()); }),
      frame_action_("pixel_link_frame", "data", [this](const ApiCall &call) { this->receive_(call); }) {}

void PixelLink::add_output(Output *output) {
  this->outputs_.push_back(output);
  this->assembler_.add_output(&output->canvas());
  this->store_.add_output(&output->canvas());
}

void PixelLink::setup() {
  if (this->relay_)
    this->relay_->setup();
  for (Output *output : this->outputs_) {
    if (!output->setup()) {
      this->mark_failed(LOG_STR("Not enough memory for this many LEDs"));
      return;
    }
    if (!output->has_driver())
      this->status_set_error(LOG_STR("An output's driver did not start"));
    // A strip wakes with random colors, or keeps its old ones through a reboot.
    output->darken();
    if (output->is_pending()) {
      delayMicroseconds(output->wait_us());
      output->show();
    }
  }
  if (this->store_.restore(this->layout_)) {
    for (Output *output : this->outputs_)
      output->queue();
  }
  // Not in the generated code, where the user's own actions would replace these.
  api::global_api_server->register_user_service(&this->describe_action_);
  api::global_api_server->register_user_service(&this->frame_action_);
  this->last_present_ms_ = millis();
  this->send_pending_();
}

void PixelLink::loop() {
  this->watch_for_absence_();
  for (Output *output : this->outputs_)
    output->keep_alive();
  this->send_pending_before_sleep_();
  this->store_.update();
}

void PixelLink::dump_config() {
  static const char *const POWER_ON_NAMES[] = {"black", "last", "last_lit"};
  ESP_LOGCONFIG(TAG, "Pixel link:\n  Protocol: %u\n  Power on: %s", unsigned{PROTOCOL},
                POWER_ON_NAMES[static_cast<size_t>(this->store_.mode())]);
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
  text += this->store_.mode() == PowerOn::BLACK ? ",\"keeps_picture\":false" : ",\"keeps_picture\":true";
  text.append(",\"outputs\":").append(this->outputs_json_).append("}");
  return text;
}

void PixelLink::receive_(const ApiCall &call) {
  const Receipt receipt = this->assembler_.receive(call.argument, call.wants_answer());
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

void PixelLink::accept_(const Frame &frame) {
  // First, since an erase stalls the interrupt that feeds a transmission.
  this->store_.on_frame(frame);
  for (size_t i = 0; i < this->outputs_.size(); i++) {
    if (frame.outputs >> i & 1)
      this->outputs_[i]->queue();
  }
  this->gone_dark_ = false;
  this->last_present_ms_ = millis();
  if (this->update_supply_())
    this->show_on_free_wires_(false);
}

void PixelLink::watch_for_absence_() {
  if (this->offline_timeout_ms_ == 0 || this->gone_dark_)
    return;
  for (const auto &client : api::global_api_server->active_clients()) {
    if (client->is_authenticated() && std::strcmp(client->get_name(), CLIENT_NAME) == 0)
      this->last_present_ms_ = millis();
  }
  if (millis() - this->last_present_ms_ <= this->offline_timeout_ms_)
    return;
  ESP_LOGI(TAG, "Home Assistant is away; going dark");
  this->gone_dark_ = true;
  this->store_.withdraw();
  for (Output *output : this->outputs_)
    output->darken();
}

void PixelLink::send_pending_() {
  std::optional<uint32_t> soonest_us;
  // Data into a strip that has no supply would feed it through its data pin.
  if (this->update_supply_()) {
    // Outputs that run by themselves start first, and so overlap the ones that hold the loop.
    this->show_on_free_wires_(false);
    this->show_on_free_wires_(true);
    for (const Output *output : this->outputs_) {
      if (output->is_pending())
        soonest_us = std::min(soonest_us.value_or(UINT32_MAX), output->wait_us());
    }
  }
  this->wake_in_(soonest_us);
}

void PixelLink::send_pending_before_sleep_() {
  this->send_pending_();
  // The loop plans its sleep without timers that were set in this pass, unless they are filed now.
  App.scheduler.process_to_add();
}

void PixelLink::show_on_free_wires_(bool synchronous) {
  for (Output *output : this->outputs_) {
    if (output->is_synchronous() == synchronous && output->is_pending() && output->wait_us() == 0)
      output->show();
  }
}

bool PixelLink::update_supply_() {
  if (!this->relay_)
    return true;
  const bool lit =
      std::any_of(this->outputs_.begin(), this->outputs_.end(), [](Output *output) { return output->canvas().lit; });
  if (this->relay_->update(lit)) {
    for (Output *output : this->outputs_)
      output->restart();
  }
  return this->relay_->is_powered();
}

void PixelLink::wake_in_(std::optional<uint32_t> wait_us) {
  // The loop runs only every 16 ms and a timer may be 1 ms late. So a timer covers
  // all but the last millisecond or two, and then the loop runs without sleeping.
  if (wait_us && *wait_us < 2000) {
    this->fast_loop_.start();
    return;
  }
  this->fast_loop_.stop();
  if (wait_us)
    this->set_timeout(WAKE_TIMER, *wait_us / 1000 - 1, [this]() { this->send_pending_(); });
}

}  // namespace esphome::pixel_link
