#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frame_assembler.h"
#include "local_picture.h"
#include "output.h"
#include "press_log.h"

namespace esphome::pixel_link {

enum class Press : uint8_t { TURN_ON, TURN_OFF, TOGGLE };

/// Hands presses to Home Assistant, or else carries them out and holds back the frames that would undo them.
class Button {
 public:
  void add_output(Output *output);
  void set_keeps_picture(bool keeps) { this->wants_memory_ = keeps; }
  bool keeps_picture() { return this->picture_.memory().is_allocated(); }
  /// `restored_budget` is that of the power-on picture, if it is on the canvases.
  void setup(std::optional<uint32_t> restored_budget);

  void press(Press press, OutputSet outputs);
  /// Carry out the presses that Home Assistant has not taken in time. True if there were any.
  bool update();
  /// This session listens, and has applied the presses up to `number`. False if there is no such press.
  bool acknowledge(uint32_t session, uint32_t number);
  /// Take a frame that is on the canvases, and return the part of it that may show.
  Frame admit(Frame frame);
  void go_dark() { this->picture_.darken(this->picture_.all()); }

  OutputSet lit() const { return this->picture_.lit(); }
  std::string json() const { return this->log_.json(false); }

 protected:
  /// When an output's frames came, which tells a running effect from a new command.
  struct Stream {
    uint64_t flows_until_ms{0};
    uint64_t lit_until_ms{0};
  };

  /// What a person would call on: a flashing effect counts between its flashes too.
  OutputSet on_() const;
  /// A lit frame that was not at rest came a moment ago.
  OutputSet in_effect_() const;
  /// Any frame that was not at rest came a moment ago.
  OutputSet flowing_() const;
  OutputSet held_() const { return this->held_lit_ != 0 ? this->picture_.all() : this->held_dark_; }
  bool has_listening_session_() const { return this->session_ == this->listening_session_; }
  bool tell_(bool toggle);
  void carry_out_();
  void switch_on_(OutputSet outputs);
  void release_for_commands_(OutputSet outputs);
  void follow_streams_(const Frame &frame);

  LocalPicture picture_;
  PressLog log_;
  std::vector<Stream> streams_;
  /// Pressed, and left to Home Assistant until `due_at_ms_`.
  OutputSet handed_over_{0};
  uint64_t due_at_ms_{0};
  uint64_t told_at_ms_{0};
  /// Switched here by a press that is still waiting.
  OutputSet held_dark_{0};
  OutputSet held_lit_{0};
  /// Of the last frame.
  uint32_t session_{0};
  uint32_t listening_session_{0};
  bool wants_memory_{false};
};

}  // namespace esphome::pixel_link
