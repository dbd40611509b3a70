#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include "esphome/components/api/user_services.h"

namespace esphome::pixel_link {

/// One use of an action.
struct ApiCall {
  std::string_view argument;
  /// The server's number for it, or 0 if the caller wants no answer.
  uint32_t id;

  bool wants_answer() const { return this->id != 0; }
  void answer(bool success, std::string_view text = "") const;
};

/// Two decimal numbers with one space between them, or nothing if the text is anything else.
std::optional<std::pair<uint32_t, uint32_t>> read_number_pair(std::string_view text);

/// An action of the native API that takes at most one string and answers with a status.
class ApiAction final : public api::UserServiceDescriptor {
 public:
  using Handler = std::function<void(const ApiCall &)>;

  /// `argument` is the string's name, or null for none.
  ApiAction(const char *name, const char *argument, Handler handler);

  api::ListEntitiesServicesResponse encode_list_service_response(std::span<char> scratch) override;
  bool execute_service(const api::ExecuteServiceRequest &request) override { return this->execute_service(request, 0); }
  bool execute_service(const api::ExecuteServiceRequest &request, uint32_t id) override;

 protected:
  const char *name_;
  const char *argument_;
  uint32_t key_;
  Handler handler_;
};

}  // namespace esphome::pixel_link
