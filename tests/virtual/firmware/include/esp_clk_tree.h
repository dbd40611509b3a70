#pragma once

#include <cstdint>

#include "esp_err.h"

using soc_module_clk_t = int;
inline constexpr int ESP_CLK_TREE_SRC_FREQ_PRECISION_CACHED = 0;

inline esp_err_t esp_clk_tree_src_get_freq_hz(soc_module_clk_t, int, uint32_t *hz) {
  *hz = 80'000'000;
  return ESP_OK;
}
