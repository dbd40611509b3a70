#include "clocked_output.h"

#ifdef USE_PIXEL_LINK_CLOCKED

#include <vector>

namespace esphome::pixel_link {

ClockedOutput::ClockedOutput(const OutputSettings &settings, const SpiSettings &spi)
    : Output(settings), priming_bytes_(spi.priming_bytes) {
  this->bus_.set_clk(spi.clock_pin);
  this->bus_.set_mosi(spi.data_pin);
  // Always a hardware interface: the bit-bang fallback keeps no clock rate and starts with its clock high.
  this->bus_.set_interface(spi.interface);
  this->bus_.set_interface_name(spi.interface_name);
  this->device_.set_spi_parent(&this->bus_);
  this->device_.set_data_rate(spi.clock_hz);
  this->device_.set_write_only(true);
}

bool ClockedOutput::setup_driver() {
  this->bus_.setup();
  if (this->bus_.is_failed())
    return false;
  this->device_.spi_setup();
  return this->device_.spi_is_ready();
}

void ClockedOutput::restart() {
  this->primed_ = false;
  Output::restart();
}

uint32_t ClockedOutput::transmit() {
  this->device_.enable();
  if (!this->primed_ && this->priming_bytes_ != 0)
    this->device_.write_array(std::vector<uint8_t>(this->priming_bytes_));
  this->primed_ = true;
  this->device_.write_array(this->canvas_.picture, this->canvas_.size);
  this->device_.disable();
  return this->settings_.rest_us;
}

}  // namespace esphome::pixel_link

#endif  // USE_PIXEL_LINK_CLOCKED
