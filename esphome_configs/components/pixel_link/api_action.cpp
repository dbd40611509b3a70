#include "api_action.h"

#include <charconv>
#include <utility>

#include "api_clients.h"
#include "esphome/components/api/api_server.h"
#include "esphome/core/helpers.h"

namespace esphome::pixel_link {

void ApiCall::answer(bool success, std::string_view text) const {
  if (this->wants_answer())
    api::global_api_server->send_action_response(this->id, success, StringRef(text.data(), text.size()));
}

std::optional<std::pair<uint32_t, uint32_t>> read_number_pair(std::string_view text) {
  std::pair<uint32_t, uint32_t> numbers;
  const char *end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), end, numbers.first);
  if (first.ec != std::errc{} || first.ptr == end || *first.ptr != ' ')
    return std::nullopt;
  const auto second = std::from_chars(first.ptr + 1, end, numbers.second);
  if (second.ec != std::errc{} || second.ptr != end)
    return std::nullopt;
  return numbers;
}

ApiAction::ApiAction(const char *name, const char *argument, Handler handler)
    : name_(name), argument_(argument), key_(fnv1_hash(name)), handler_(std::move(handler)) {}

api::ListEntitiesServicesResponse ApiAction::encode_list_service_response(std::span<char> /*scratch*/) {
  api::ListEntitiesServicesResponse response;
  response.name = StringRef(this->name_);
  response.key = this->key_;
  response.supports_response = api::enums::SUPPORTS_RESPONSE_STATUS;
  if (this->argument_ != nullptr) {
    response.args.init(1);
    auto &argument = response.args.emplace_back();
    argument.name = StringRef(this->argument_);
    argument.type = api::enums::SERVICE_ARG_TYPE_STRING;
  }
  return response;
}

bool ApiAction::execute_service(const api::ExecuteServiceRequest &request, uint32_t id) {
  if (request.key != this->key_)
    return false;
  ApiCall call{{}, id};
  if (request.args.size() == 1)
    call.argument = {request.args[0].string_.c_str(), request.args[0].string_.size()};
  // It offers every action to every user, and its frames would go round the current limit.
  if (is_from_core_integration(id)) {
    call.answer(false, "client: Only the Pixel Segments integration may use this action. Use its lights instead.");
  } else {
    this->handler_(call);
  }
  // The server would otherwise hold each call, and a timer for it, for 30 s.
  if (call.wants_answer())
    api::global_api_server->unregister_active_action_call(id);
  return true;
}

}  // namespace esphome::pixel_link
