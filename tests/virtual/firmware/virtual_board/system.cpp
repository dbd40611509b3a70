// The linker puts each __wrap_ function in front of the real one.
#include "system.h"

#include <netinet/in.h>
#include <sys/prctl.h>
#include <sys/select.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <ctime>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include "recorder.h"

namespace esphome::virtual_board {

/// How long one pass of a loop that never sleeps takes. Really spinning would starve the tests.
static constexpr long BUSY_PASS_US = 80;
static constexpr uint64_t LONGEST_RESET_NS = 20'000'000;

static uint64_t mac_address;
static std::atomic<unsigned> seconds_to_skip;
static unsigned skipped_seconds;
static int64_t clock_ppm, started_ns;
static std::mutex command_lock;
/// The parent waits for each reply, so there is at most one.
static std::optional<Command> waiting_command;
static std::optional<size_t> heap_left;
static std::map<void *, size_t> counted_blocks;

void set_clock_error(int ppm) {
  clock_ppm = ppm;
  started_ns = wire_now_ns();
}

void set_mac_address(uint64_t mac) { mac_address = mac; }

void follow_parent() {
  // Linux otherwise adds 50 µs to every sleep.
  prctl(PR_SET_TIMERSLACK, 1);
  std::thread([] {
    Command command;
    while (read(STDIN_FILENO, &command, sizeof(command)) == sizeof(command)) {
      if (command.kind == Command::SKIP_TIME) {
        seconds_to_skip += command.seconds;
      } else {
        std::lock_guard guard(command_lock);
        waiting_command = command;
      }
    }
    _exit(1);
  }).detach();
}

std::optional<Command> take_command() {
  std::lock_guard guard(command_lock);
  return std::exchange(waiting_command, std::nullopt);
}

void limit_heap(std::optional<size_t> bytes) { heap_left = bytes; }

extern "C" {

void *__real_malloc(size_t size);
void __real_free(void *block);
int __real_bind(int socket, const sockaddr *address, socklen_t size);
int __real_clock_gettime(clockid_t clock, timespec *time);
int __real_select(int count, fd_set *read, fd_set *write, fd_set *error, timeval *timeout);

void *__wrap_malloc(size_t size) {
  if (!heap_left)
    return __real_malloc(size);
  if (size > *heap_left)
    return nullptr;
  *heap_left -= size;
  void *block = __real_malloc(size);
  counted_blocks[block] = size;
  return block;
}

// The compiler makes this of a malloc() and a memset().
void *__wrap_calloc(size_t count, size_t size) {
  void *block = __wrap_malloc(count * size);
  return block == nullptr ? nullptr : std::memset(block, 0, count * size);
}

void __wrap_free(void *block) {
  if (heap_left)
    *heap_left += std::exchange(counted_blocks[block], 0);
  __real_free(block);
}

int __wrap_bind(int socket, const sockaddr *address, socklen_t /*size*/) {
  if (address->sa_family != AF_INET)
    return -1;
  sockaddr_in loopback = *reinterpret_cast<const sockaddr_in *>(address);
  loopback.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
  return __real_bind(socket, reinterpret_cast<sockaddr *>(&loopback), sizeof(loopback));
}

int __wrap_clock_gettime(clockid_t clock, timespec *time) {
  const int result = __real_clock_gettime(clock, time);
  if (clock == CLOCK_MONOTONIC && clock_ppm != 0) {
    int64_t ns = time->tv_sec * 1'000'000'000 + time->tv_nsec;
    ns += (ns - started_ns) * clock_ppm / 1'000'000;
    *time = {ns / 1'000'000'000, ns % 1'000'000'000};
  }
  time->tv_sec += skipped_seconds;
  return result;
}

int __wrap_sched_yield() { return 0; }

int __wrap_select(int count, fd_set *read, fd_set *write, fd_set *error, timeval *timeout) {
  // A skip is reported a pass later, when the firmware has acted on the new time.
  static bool skipped_last_pass = false;
  if (skipped_last_pass)
    record({Kind::SKIPPED});
  flush_records();
  const unsigned seconds = seconds_to_skip.exchange(0);
  // The wires keep real time, so they must have rested before the firmware thinks they have.
  if (seconds != 0)
    sleep_until(last_end_ns() + LONGEST_RESET_NS);
  skipped_seconds += seconds;
  skipped_last_pass = seconds != 0;
  if (timeout->tv_sec == 0 && timeout->tv_usec == 0)
    timeout->tv_usec = BUSY_PASS_US;
  return __real_select(count, read, write, error, timeout);
}

void __wrap__ZN7esphome19get_mac_address_rawEPh(uint8_t *mac) {
  for (int i = 0; i < 6; i++)
    mac[i] = mac_address >> 8 * (5 - i);
}

}  // extern "C"

}  // namespace esphome::virtual_board
