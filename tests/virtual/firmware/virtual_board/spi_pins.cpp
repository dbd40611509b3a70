// The SPI peripheral: polling holds its caller for the wire's time. What is sent between taking and
// releasing the bus is one transmission, so that a busy machine cannot put a pause into a frame.
#include <driver/spi_master.h>

#include <map>
#include <vector>

#include "recorder.h"

using namespace esphome::virtual_board;

struct SpiDevice {
  spi_bus_config_t bus;
  spi_device_interface_config_t config;
  uint64_t start_ns{0};
  std::vector<uint8_t> sent{};

  uint64_t end_ns() const { return this->start_ns + this->sent.size() * 8'000'000'000 / this->config.clock_speed_hz; }
};

static std::map<spi_host_device_t, spi_bus_config_t> buses;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int /*dma_channel*/) {
  return buses.emplace(host, *config).second ? ESP_OK : ESP_FAIL;
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device) {
  *device = new SpiDevice{buses.at(host), *config};
  return ESP_OK;
}

esp_err_t spi_bus_remove_device(spi_device_handle_t device) {
  delete device;
  return ESP_OK;
}

esp_err_t spi_device_acquire_bus(spi_device_handle_t device, uint32_t /*wait*/) {
  device->sent.clear();
  return ESP_OK;
}

esp_err_t spi_device_polling_start(spi_device_handle_t device, spi_transaction_t *transaction, uint32_t /*wait*/) {
  const size_t size = transaction->length / 8;
  if (size > static_cast<size_t>(device->bus.max_transfer_sz))
    return ESP_FAIL;
  if (device->sent.empty())
    device->start_ns = wire_now_ns();
  const auto *bytes = static_cast<const uint8_t *>(transaction->tx_buffer);
  device->sent.insert(device->sent.end(), bytes, bytes + size);
  return ESP_OK;
}

esp_err_t spi_device_polling_end(spi_device_handle_t device, uint32_t /*wait*/) {
  sleep_until(device->end_ns());
  return ESP_OK;
}

void spi_device_release_bus(spi_device_handle_t device) {
  const spi_device_interface_config_t &config = device->config;
  record({Kind::CLOCKED,
          static_cast<uint32_t>(device->bus.mosi_io_num),
          device->start_ns,
          device->end_ns(),
          {static_cast<uint32_t>(config.clock_speed_hz), config.mode, config.flags & SPI_DEVICE_BIT_LSBFIRST}},
         device->sent);
}
