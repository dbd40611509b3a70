#include "press_log.h"

namespace esphome::pixel_link {

void PressLog::add(OutputSet outputs, bool on) {
  this->newest_number_++;
  for_each_in(outputs, [this](size_t index) { this->entries_[index].number = this->newest_number_; });
  this->waiting_ |= outputs;
  this->on_ = on ? this->on_ | outputs : this->on_ & ~outputs;
}

OutputSet PressLog::waiting_up_to(uint32_t number) const {
  return those_of(this->waiting_, [&](size_t index) { return this->entries_[index].number <= number; });
}

std::string PressLog::json(bool toggle) const {
  std::string text = "{\"boot\":" + std::to_string(this->boot_);
  text += ",\"newest\":" + std::to_string(this->newest_number_);
  text += toggle ? ",\"toggle\":true" : ",\"toggle\":false";
  text += ",\"waiting\":[";
  for_each_in(this->waiting_, [&](size_t index) {
    const Entry &entry = this->entries_[index];
    text.append(text.back() == '[' ? "" : ",").append("{\"output\":\"").append(entry.key);
    text += "\",\"number\":" + std::to_string(entry.number);
    text += this->on_ & only(index) ? ",\"on\":true}" : ",\"on\":false}";
  });
  return text + "]}";
}

}  // namespace esphome::pixel_link
