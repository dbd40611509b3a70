#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "esphome/components/pixel_link/pixel_link.h"
#include "esphome/core/component.h"
#include "system.h"

namespace esphome::virtual_board {

/// Does at run time what generated code does on an ESP32, from a file of keys and values.
class VirtualBoard final : public Component {
 public:
  void read_spec();

  void setup() override;
  void loop() override;
  void dump_config() override;
  float get_setup_priority() const override { return setup_priority::HARDWARE; }

 protected:
  bool has_(const std::string &key) const { return this->spec_.contains(key); }
  const char *text_(const std::string &key) const { return this->spec_.at(key).c_str(); }
  template<typename T = uint32_t> T number_(const std::string &key) const {
    return static_cast<T>(std::stoull(this->spec_.at(key)));
  }
  void build_link_();
  pixel_link::Output *build_output_(uint32_t index);
  void replace_description_();
  bool obey_(const Command &command);

  std::map<std::string, std::string> spec_;
  pixel_link::PixelLink *link_{nullptr};
  bool announced_{false};
};

}  // namespace esphome::virtual_board
