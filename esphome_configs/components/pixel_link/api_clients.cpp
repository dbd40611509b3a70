#include "api_clients.h"

#include "esphome/components/api/api_server.h"

namespace esphome::pixel_link {

static constexpr std::string_view INTEGRATION_NAME = "pixel_segments";
/// Its version follows.
static constexpr std::string_view CORE_NAME = "Home Assistant";

static bool is_integration(api::APIConnection &client) {
  return client.is_authenticated() && !client.is_marked_for_removal() && client.get_name() == INTEGRATION_NAME;
}

bool is_integration_connected() {
  for (const auto &client : api::global_api_server->active_clients()) {
    if (is_integration(*client))
      return true;
  }
  return false;
}

bool send_to_listeners(std::string_view presses_json) {
  api::HomeassistantActionRequest event;
  event.service = StringRef("pixel_link.presses");
  event.is_event = true;
  event.data.init(1);
  auto &entry = event.data.emplace_back();
  entry.key = StringRef("presses");
  entry.value = StringRef(presses_json.data(), presses_json.size());
  bool sent = false;
  for (const auto &client : api::global_api_server->active_clients()) {
    if (is_integration(*client) && client->send_homeassistant_action(event))
      sent = true;
  }
  return sent;
}

#ifdef USE_PIXEL_LINK_CALLER_NAMES

const char *caller_name(uint32_t call_id);

template<typename Calls> static const char *find_caller(const Calls &calls, uint32_t call_id) {
  for (const auto &call : calls) {
    if (call.action_call_id == call_id)
      return call.connection->get_name();
  }
  return "";
}

// The server knows who waits for each answer, but has no getter for it. C++ lets an explicit
// instantiation name a protected member. The code generator checks that the member is still there.
template<auto Calls> struct CallerLookup {
  friend const char *caller_name(uint32_t call_id) { return find_caller(api::global_api_server->*Calls, call_id); }
};
template struct CallerLookup<&api::APIServer::active_action_calls_>;

#else

static const char *caller_name(uint32_t /*call_id*/) { return ""; }

#endif

bool is_from_core_integration(uint32_t call_id) {
  return std::string_view(caller_name(call_id)).starts_with(CORE_NAME);
}

}  // namespace esphome::pixel_link
