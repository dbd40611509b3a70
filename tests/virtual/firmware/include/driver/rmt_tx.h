#pragma once

#include <cstddef>
#include <cstdint>

#include "esp_err.h"

union rmt_symbol_word_t {
  struct {
    uint32_t duration0 : 15, level0 : 1, duration1 : 15, level1 : 1;
  };
  uint32_t val;
};

inline constexpr int RMT_CLK_SRC_DEFAULT = 0;

struct rmt_tx_channel_config_t {
  int gpio_num, clk_src;
  uint32_t resolution_hz;
  size_t mem_block_symbols, trans_queue_depth;
  int intr_priority;
  struct {
    uint32_t invert_out : 1, with_dma : 1;
  } flags;
};

struct rmt_simple_encoder_config_t {
  size_t (*callback)(const void *data, size_t size, size_t symbols_written, size_t symbols_free,
                     rmt_symbol_word_t *symbols, bool *done, void *arg);
  void *arg;
  size_t min_chunk_size;
};

struct rmt_transmit_config_t {
  struct {
    uint32_t eot_level : 1;
  } flags;
};

using rmt_channel_handle_t = struct RmtChannel *;
using rmt_encoder_handle_t = rmt_simple_encoder_config_t *;

esp_err_t rmt_new_tx_channel(const rmt_tx_channel_config_t *config, rmt_channel_handle_t *channel);
esp_err_t rmt_new_simple_encoder(const rmt_simple_encoder_config_t *config, rmt_encoder_handle_t *encoder);
esp_err_t rmt_enable(rmt_channel_handle_t channel);
esp_err_t rmt_tx_wait_all_done(rmt_channel_handle_t channel, int timeout_ms);
esp_err_t rmt_transmit(rmt_channel_handle_t channel, rmt_encoder_handle_t encoder, const void *data, size_t size,
                       const rmt_transmit_config_t *config);
