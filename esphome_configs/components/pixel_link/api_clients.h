#pragma once

#include <cstdint>
#include <string_view>

namespace esphome::pixel_link {

/// A client that gave the integration's name is connected.
bool is_integration_connected();
/// Send presses to each of the integration's connections that has subscribed. False if there is none.
bool send_to_listeners(std::string_view presses_json);
/// The call with this number came from Home Assistant's own ESPHome integration.
bool is_from_core_integration(uint32_t call_id);

}  // namespace esphome::pixel_link
