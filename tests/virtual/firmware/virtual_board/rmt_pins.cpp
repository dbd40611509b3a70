// The RMT peripheral: it runs the driver's encoder, returns at once, and stays busy for the wire's time.
#include <driver/rmt_tx.h>

#include <vector>

#include "recorder.h"

using namespace esphome::virtual_board;

struct RmtChannel {
  rmt_tx_channel_config_t config;
  bool enabled{false};
  uint64_t busy_until_ns{0};
  /// The driver asked for the wire while it was busy, which holds up the main loop.
  bool waited{false};
};

namespace {

/// A transmission as its two distinct symbols and a bit for each symbol sent, without judging which means 1.
struct PulseTrain {
  uint32_t symbols[2]{};
  uint32_t distinct{0};
  uint32_t count{0};
  uint64_t ticks{0};
  std::vector<uint8_t> choices;

  void add(rmt_symbol_word_t symbol) {
    if (this->distinct == 0 || (this->distinct == 1 && symbol.val != this->symbols[0]))
      this->symbols[this->distinct++] = symbol.val;
    const bool second = symbol.val != this->symbols[0];
    if (second && symbol.val != this->symbols[1])
      this->distinct = 3;
    if (this->count % 8 == 0)
      this->choices.push_back(0);
    this->choices.back() |= second << (7 - this->count++ % 8);
    this->ticks += symbol.duration0 + symbol.duration1;
  }
};

PulseTrain encode(const rmt_simple_encoder_config_t &encoder, const void *data, size_t size, size_t memory_symbols) {
  PulseTrain train;
  train.choices.reserve(size);
  std::vector<rmt_symbol_word_t> memory(memory_symbols);
  for (bool done = false; !done;) {
    const size_t made = encoder.callback(data, size, train.count, memory.size(), memory.data(), &done, encoder.arg);
    for (size_t i = 0; i < made; i++) {
      if (memory[i].duration0 == 0)
        return train;  // The hardware's end marker.
      train.add(memory[i]);
    }
  }
  return train;
}

}  // namespace

esp_err_t rmt_new_tx_channel(const rmt_tx_channel_config_t *config, rmt_channel_handle_t *channel) {
  if (config->mem_block_symbols < 48 || config->mem_block_symbols % 2 != 0)
    return ESP_FAIL;
  *channel = new RmtChannel{*config};
  return ESP_OK;
}

esp_err_t rmt_new_simple_encoder(const rmt_simple_encoder_config_t *config, rmt_encoder_handle_t *encoder) {
  *encoder = new rmt_simple_encoder_config_t(*config);
  return ESP_OK;
}

esp_err_t rmt_enable(rmt_channel_handle_t channel) {
  channel->enabled = true;
  return ESP_OK;
}

esp_err_t rmt_tx_wait_all_done(rmt_channel_handle_t channel, int /*timeout_ms*/) {
  channel->waited = channel->waited || wire_now_ns() < channel->busy_until_ns;
  sleep_until(channel->busy_until_ns);
  return ESP_OK;
}

esp_err_t rmt_transmit(rmt_channel_handle_t channel, rmt_encoder_handle_t encoder, const void *data, size_t size,
                       const rmt_transmit_config_t *config) {
  if (!channel->enabled)
    return ESP_FAIL;
  rmt_tx_wait_all_done(channel, -1);
  const rmt_tx_channel_config_t &setup = channel->config;
  const PulseTrain train = encode(*encoder, data, size, setup.mem_block_symbols);
  // invert_out acts in the GPIO matrix, after the peripheral, so it turns the resting level over too.
  const uint32_t flags = setup.flags.invert_out | config->flags.eot_level << 1 | channel->waited << 2;
  const uint64_t start_ns = wire_now_ns();
  channel->busy_until_ns = start_ns + train.ticks * 1'000'000'000 / setup.resolution_hz;
  channel->waited = false;
  record({Kind::PULSES,
          static_cast<uint32_t>(setup.gpio_num),
          start_ns,
          channel->busy_until_ns,
          {setup.resolution_hz, flags, train.count, train.distinct, train.symbols[0], train.symbols[1]}},
         train.choices);
  return ESP_OK;
}
