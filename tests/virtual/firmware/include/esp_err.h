#pragma once
// The headers in this folder stand in for as much of ESP-IDF as the stock drivers use.

using esp_err_t = int;
inline constexpr esp_err_t ESP_OK = 0;
inline constexpr esp_err_t ESP_FAIL = -1;
