#include "recorder.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <ctime>

extern "C" int __real_clock_gettime(clockid_t clock, timespec *time);

namespace esphome::virtual_board {

static constexpr uint64_t NS_PER_S = 1'000'000'000;

static int output = -1;
static std::vector<uint8_t> unwritten;
static uint64_t last_end;

uint64_t wire_now_ns() {
  timespec now;
  __real_clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void sleep_until(uint64_t ns) {
  const timespec until{static_cast<time_t>(ns / NS_PER_S), static_cast<long>(ns % NS_PER_S)};
  while (wire_now_ns() < ns)
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr);
}

uint64_t last_end_ns() { return last_end; }

void record_to(int descriptor) { output = descriptor; }

void record(Record header, const std::vector<uint8_t> &payload) {
  header.size = payload.size();
  last_end = std::max(last_end, header.end_ns);
  const auto *bytes = reinterpret_cast<const uint8_t *>(&header);
  unwritten.insert(unwritten.end(), bytes, bytes + sizeof(header));
  unwritten.insert(unwritten.end(), payload.begin(), payload.end());
}

void flush_records() {
  for (size_t done = 0; done < unwritten.size();) {
    const ssize_t written = write(output, unwritten.data() + done, unwritten.size() - done);
    if (written < 0 && errno != EINTR)
      _exit(1);
    done += written > 0 ? written : 0;
  }
  unwritten.clear();
}

}  // namespace esphome::virtual_board
