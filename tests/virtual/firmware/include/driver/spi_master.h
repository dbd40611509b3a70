#pragma once

#include <cstddef>
#include <cstdint>

#include "esp_err.h"

// The virtual board has a host for every output.
enum spi_host_device_t : int { SPI2_HOST = 1, SPI3_HOST = 2 };

inline constexpr uint32_t portMAX_DELAY = UINT32_MAX;
inline constexpr int SPI_DMA_CH_AUTO = 3;
inline constexpr uint32_t SPICOMMON_BUSFLAG_MASTER = 1, SPICOMMON_BUSFLAG_SCLK = 2, SPICOMMON_BUSFLAG_QUAD = 4,
                          SPICOMMON_BUSFLAG_OCTAL = 8;
inline constexpr uint32_t SPI_DEVICE_BIT_LSBFIRST = 1, SPI_DEVICE_HALFDUPLEX = 2, SPI_DEVICE_NO_DUMMY = 4;
inline constexpr uint32_t SPI_TRANS_VARIABLE_CMD = 1, SPI_TRANS_VARIABLE_ADDR = 2, SPI_TRANS_VARIABLE_DUMMY = 4,
                          SPI_TRANS_MODE_QIO = 8, SPI_TRANS_MODE_OCT = 16;
#define SPI_SWAP_DATA_TX(data, bits) __builtin_bswap32(static_cast<uint32_t>(data) << (32 - (bits)))

struct spi_bus_config_t {
  int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num;
  int data0_io_num, data1_io_num, data2_io_num, data3_io_num, data4_io_num, data5_io_num, data6_io_num, data7_io_num;
  int max_transfer_sz;
  uint32_t flags;
};

struct spi_device_interface_config_t {
  uint8_t mode;
  int clock_speed_hz, spics_io_num;
  uint32_t flags;
  int queue_size;
  void *pre_cb, *post_cb;
};

struct spi_transaction_t {
  uint32_t flags;
  uint16_t cmd;
  uint64_t addr;
  size_t length, rxlength;
  const void *tx_buffer;
  void *rx_buffer;
};

struct spi_transaction_ext_t {
  spi_transaction_t base;
  uint8_t command_bits, address_bits, dummy_bits;
};

using spi_device_handle_t = struct SpiDevice *;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma_channel);
esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device);
esp_err_t spi_bus_remove_device(spi_device_handle_t device);
esp_err_t spi_device_acquire_bus(spi_device_handle_t device, uint32_t wait);
void spi_device_release_bus(spi_device_handle_t device);
esp_err_t spi_device_polling_start(spi_device_handle_t device, spi_transaction_t *transaction, uint32_t wait);
esp_err_t spi_device_polling_end(spi_device_handle_t device, uint32_t wait);
