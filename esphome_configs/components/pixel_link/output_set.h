#pragma once

#include <cstddef>
#include <cstdint>

namespace esphome::pixel_link {

/// Bit n stands for output n.
using OutputSet = uint32_t;

constexpr OutputSet only(size_t index) { return OutputSet{1} << index; }
constexpr OutputSet all_of(size_t count) { return only(count) - 1; }

/// Call `visit` with the index of each output in the set.
template<typename Visit> void for_each_in(OutputSet outputs, Visit visit) {
  for (size_t index = 0; outputs >> index != 0; index++) {
    if (outputs & only(index))
      visit(index);
  }
}

/// The outputs of the set whose index passes the test.
template<typename Test> OutputSet those_of(OutputSet outputs, Test test) {
  OutputSet passed = 0;
  for_each_in(outputs, [&](size_t index) { passed |= test(index) ? only(index) : 0; });
  return passed;
}

}  // namespace esphome::pixel_link
