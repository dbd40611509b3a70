#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "api_action.h"
#include "button.h"
#include "esphome/core/component.h"
#include "esphome/core/helpers.h"
#include "frame_assembler.h"
#include "output.h"
#include "picture_store.h"
#include "radio.h"
#include "relay.h"
#include "timed_receiver.h"

namespace esphome::pixel_link {

inline constexpr const char *VERSION = "0.3.0";

/// Takes frames from Home Assistant and puts each on its wires when it is due and they are free.
class PixelLink final : public Component {
 public:
  /// `outputs_json` is the description's list of outputs; `layout` changes whenever stored bytes would not fit them.
  PixelLink(const char *outputs_json, uint32_t layout);

  void add_output(Output *output);
  void set_power_on(PowerOn mode) { this->store_.set_mode(mode); }
  void set_offline_timeout(uint32_t timeout_ms) { this->offline_timeout_ms_ = timeout_ms; }
  void set_queue_bytes(uint32_t bytes) { this->queue_bytes_ = bytes; }
  void set_keeps_lit_picture(bool keeps) { this->button_.set_keeps_picture(keeps); }
  void set_repeats_still_picture(bool repeats) { this->repeats_still_picture_ = repeats; }
  void set_relay(GPIOPin *pin, uint32_t settle_ms, uint32_t off_delay_ms) {
    this->relay_.emplace(pin, settle_ms, off_delay_ms);
  }

  void setup() override;
  void loop() override;
  void dump_config() override;
  // Ahead of the network, so that the strips do not wait for it.
  float get_setup_priority() const override { return setup_priority::HARDWARE; }

  /// Opens a session.
  std::string describe();

  // For automations. An empty key stands for all outputs.
  void press(Press press, std::string_view key);
  bool is_lit(std::string_view key) const { return (this->button_.lit() & this->outputs_named_(key)) != 0; }
  bool is_connected() const;

 protected:
  enum class Health : uint8_t { STARTING, WORKING, OUT_OF_MEMORY };

  bool setup_outputs_();
  void allocate_queue_();
  OutputSet outputs_named_(std::string_view key) const;
  void receive_(const ApiCall &call);
  void receive_timed_(const ApiCall &call);
  void acknowledge_(const ApiCall &call);
  void accept_(const Frame &arrived);
  /// A frame or a press starts the offline timeout again.
  void note_presence_();
  void watch_for_absence_();
  /// Send what may be sent now, and arrange to be called in time for the rest.
  void send_pending_();
  /// The same, from anywhere in the loop but a timer.
  void send_pending_before_sleep_();
  /// True if any was shown.
  bool show_on_free_wires_(bool synchronous);
  /// How long an output must wait for others to give up the supply that its picture needs.
  std::optional<uint32_t> supply_wait_us_(const Output *output) const;
  /// How long until the outputs that must change together can all start. Nothing is sent before.
  uint32_t step_wait_us_() const;
  bool update_supply_();
  void wake_in_(std::optional<uint32_t> wait_us);

  const char *outputs_json_;
  uint32_t layout_;
  std::vector<Output *> outputs_;
  FrameAssembler assembler_;
  TimedReceiver timed_{&this->assembler_};
  PictureStore store_;
  Button button_;
  Radio radio_;
  std::optional<Relay> relay_;
  ApiAction describe_action_;
  ApiAction frame_action_;
  ApiAction acknowledge_action_;
  ApiAction queue_action_;
  HighFrequencyLoopRequester fast_loop_;
  /// 0 holds the picture for ever.
  uint32_t offline_timeout_ms_{0};
  uint32_t queue_bytes_{0};
  uint32_t last_present_ms_{0};
  bool gone_dark_{false};
  bool repeats_still_picture_{true};
  Health health_{Health::STARTING};
};

}  // namespace esphome::pixel_link
