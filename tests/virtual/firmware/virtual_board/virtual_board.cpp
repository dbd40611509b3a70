#include "virtual_board.h"

#include <cstdio>
#include <cstring>
#include <fstream>

#include "esphome/components/api/api_server.h"
#include "esphome/components/host/core.h"
#include "esphome/components/host/gpio.h"
#include "esphome/components/pixel_link/clocked_output.h"
#include "esphome/components/pixel_link/one_wire_output.h"
#include "esphome/core/application.h"
#include "recorder.h"
#include "system.h"

namespace esphome::virtual_board {

namespace {

class RelayPin final : public GPIOPin {
 public:
  void setup() override {}
  void pin_mode(gpio::Flags) override {}
  gpio::Flags get_flags() const override { return gpio::FLAG_OUTPUT; }
  bool digital_read() override { return false; }
  void digital_write(bool value) override { record({Kind::RELAY, 0, wire_now_ns(), 0, {value}}); }
  size_t dump_summary(char *buffer, size_t size) const override { return snprintf(buffer, size, "virtual"); }
};

GPIOPin *numbered_pin(uint8_t number) {
  auto *pin = new host::HostGPIOPin();
  pin->set_pin(number);
  return pin;
}

std::vector<uint8_t> from_hex(const std::string &hex) {
  std::vector<uint8_t> bytes(hex.size() / 2);
  parse_hex(hex, bytes.data(), bytes.size());
  return bytes;
}

}  // namespace

void VirtualBoard::read_spec() {
  setvbuf(stdout, nullptr, _IOLBF, 0);
  follow_parent();
  std::ifstream file(host::get_argv()[1]);
  for (std::string key, value; std::getline(file, key, '\0') && std::getline(file, value, '\0');)
    this->spec_[key] = value;

  record_to(this->number_<int>("records"));
  set_clock_error(std::stoi(this->spec_.at("clock_ppm")));
  set_mac_address(this->number_<uint64_t>("mac"));
  const char *name = this->text_("name"), *friendly_name = this->text_("friendly_name");
  App.pre_setup(name, strlen(name), friendly_name, strlen(friendly_name));
  api::global_api_server->set_port(this->number_<uint16_t>("port"));
  if (this->has_("outputs"))
    this->build_link_();
}

void VirtualBoard::build_link_() {
  this->link_ = new pixel_link::PixelLink(this->text_("outputs_json"), this->number_("layout"));
  for (uint32_t i = 0; i < this->number_("outputs"); i++)
    this->link_->add_output(this->build_output_(i));
  this->link_->set_power_on(this->number_<pixel_link::PowerOn>("power_on"));
  this->link_->set_queue_bytes(this->number_("queue_bytes"));
  this->link_->set_keeps_lit_picture(this->number_<bool>("keeps_lit_picture"));
  if (!this->number_<bool>("repeats_still_picture"))
    this->link_->set_repeats_still_picture(false);
  if (this->has_("offline_timeout_ms"))
    this->link_->set_offline_timeout(this->number_("offline_timeout_ms"));
  if (this->has_("settle_ms"))
    this->link_->set_relay(new RelayPin(), this->number_("settle_ms"), this->number_("off_delay_ms"));
}

pixel_link::Output *VirtualBoard::build_output_(uint32_t index) {
  const std::string prefix = std::to_string(index) + ".";
  const auto number = [&](const std::string &key) { return this->number_(prefix + key); };
  const auto byte = [&](const std::string &key) { return this->number_<uint8_t>(prefix + key); };
  const pixel_link::OutputSettings settings{
      .key = this->text_(prefix + "key"),
      .label = this->text_(prefix + "label"),
      .frame_bytes = number("frame_bytes"),
      .wire_us = number("wire_us"),
      .rest_us = number("rest_us"),
      .keep_alive_ms = number("keep_alive_ms"),
  };
  pixel_link::Output *output;
  if (this->has_(prefix + "clock_hz")) {
    const pixel_link::SpiSettings spi{
        .interface = static_cast<spi_host_device_t>(SPI2_HOST + index),
        .interface_name = "virtual",
        .data_pin = numbered_pin(byte("pin")),
        .clock_pin = numbered_pin(128 + index),
        .clock_hz = number("clock_hz"),
        .priming_bytes = number("priming_bytes"),
    };
    output = new pixel_link::ClockedOutput(settings, spi);
  } else {
    const pixel_link::RmtSettings rmt{
        .pin = byte("pin"),
        .inverted = number("inverted") != 0,
        .t0h_ns = number("t0h_ns"),
        .t0l_ns = number("t0l_ns"),
        .t1h_ns = number("t1h_ns"),
        .t1l_ns = number("t1l_ns"),
        .driver_pixels = static_cast<uint16_t>(number("driver_pixels")),
        .driver_pixel_bytes = byte("driver_pixel_bytes"),
        .rmt_symbols = number("rmt_symbols"),
        .use_dma = number("use_dma") != 0,
    };
    output = new pixel_link::OneWireOutput(settings, rmt);
  }
  for (uint32_t run = 0; run < number("runs"); run++) {
    const auto pattern = from_hex(this->text_(prefix + "pattern" + std::to_string(run)));
    output->add_dark_run(pattern, number("repeats" + std::to_string(run)));
  }
  output->set_dim_white({from_hex(this->text_(prefix + "pixel")), number("offset"), number("stride"), number("count")});
  return output;
}

void VirtualBoard::setup() {
  if (this->link_ == nullptr)
    return;
  if (this->has_("heap_bytes"))
    limit_heap(this->number_("heap_bytes"));
  this->link_->setup();
  limit_heap(std::nullopt);
  if (this->has_("protocol") || this->has_("description"))
    this->replace_description_();
}

void VirtualBoard::replace_description_() {
  auto *describe = new pixel_link::ApiAction("pixel_link_describe", nullptr, [this](const auto &call) {
    std::string text = this->link_->describe();
    if (this->has_("description")) {
      text = this->text_("description");
    } else {
      text.replace(0, text.find(','), std::string("{\"protocol\":") + this->text_("protocol"));
    }
    call.answer(true, text);
  });
  // The user's own action, then describe, then the rest.
  const auto actions = api::global_api_server->get_user_services();
  api::global_api_server->initialize_user_services(
      {actions.at(0), describe, actions.at(2), actions.at(3), actions.at(4)});
}

bool VirtualBoard::obey_(const Command &command) {
  switch (command.kind) {
    case Command::IS_LIT:
      return this->link_->is_lit(command.key);
    case Command::IS_CONNECTED:
      return this->link_->is_connected();
    default:
      this->link_->press(static_cast<pixel_link::Press>(command.kind - Command::TURN_ON), command.key);
      return true;
  }
}

void VirtualBoard::loop() {
  if (const auto command = take_command())
    record({Kind::OBEYED, 0, 0, 0, {this->obey_(*command)}});
  if (this->link_ != nullptr && !this->link_->is_failed())
    this->link_->loop();
  if (!this->announced_)
    record({Kind::READY, 0, 0, 0, {!api::global_api_server->is_failed()}});
  this->announced_ = true;
}

void VirtualBoard::dump_config() {
  if (this->link_ != nullptr)
    this->link_->dump_config();
}

}  // namespace esphome::virtual_board
