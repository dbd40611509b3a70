#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "esphome/components/api/user_services.h"

namespace esphome::pixel_link {

struct Answer {
  bool success;
  std::string text;
};

/// An action of the native API that takes at most one string and answers with a status.
class ApiAction final : public api::UserServiceDescriptor {
 public:
  using Handler = std::function<Answer(std::string_view argument, bool answered)>;

  /// `argument` is the string's name, or null for none.
  ApiAction(const char *name, const char *argument, Handler handler);

  api::ListEntitiesServicesResponse encode_list_service_response(std::span<char> scratch) override;
  bool execute_service(const api::ExecuteServiceRequest &request) override { return this->execute_service(request, 0); }
  bool execute_service(const api::ExecuteServiceRequest &request, uint32_t call) override;

 protected:
  const char *name_;
  const char *argument_;
  uint32_t key_;
  Handler handler_;
};

}  // namespace esphome::pixel_link
