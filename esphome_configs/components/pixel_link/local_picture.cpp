#include "local_picture.h"

namespace esphome::pixel_link {

void LocalPicture::add_output(Output *output) {
  this->outputs_.push_back(output);
  this->looks_.push_back(Look::DARK);
  this->memory_.add_output(&output->canvas());
}

OutputSet LocalPicture::lit() const {
  return those_of(this->all(), [this](size_t index) { return this->outputs_[index]->canvas().lit; });
}

void LocalPicture::darken(OutputSet outputs) { this->show_(outputs, Look::DARK); }

void LocalPicture::light(OutputSet outputs) {
  this->show_(this->all() & ~outputs, Look::DARK);
  this->show_(outputs, this->memory_.fit_together(outputs) ? Look::REMEMBERED : Look::DIM_WHITE);
}

void LocalPicture::repaint(OutputSet outputs) {
  for_each_in(outputs, [this](size_t index) { this->paint_(index); });
}

void LocalPicture::give_way(OutputSet outputs) {
  if (outputs == 0)
    return;
  this->replaced_ &= ~outputs;
  this->darken(this->lit_locally());
}

void LocalPicture::show_(OutputSet outputs, Look look) {
  for_each_in(outputs, [&](size_t index) {
    this->looks_[index] = look;
    if (look == Look::REMEMBERED && this->memory_.is_on_canvas(index))
      return;
    this->paint_(index);
    this->outputs_[index]->queue_in_step();
  });
}

void LocalPicture::paint_(size_t index) {
  this->replaced_ |= only(index);
  this->outputs_[index]->canvas().load = 0;
  switch (this->looks_[index]) {
    case Look::DARK:
      return this->outputs_[index]->paint_dark();
    case Look::REMEMBERED:
      return this->memory_.paint(index);
    case Look::DIM_WHITE:
      return this->outputs_[index]->paint_dim_white();
  }
}

}  // namespace esphome::pixel_link
