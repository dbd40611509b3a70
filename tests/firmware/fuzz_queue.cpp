// Feeds the queue timed frames, damaged ones and stale ones, on a clock that wraps. Usage: fuzz_queue SEED ROUNDS
#include <deque>
#include <map>
#include <memory>
#include <span>

#include "fuzzing.h"
#include "timed_receiver.h"

using namespace esphome::pixel_link;

static const std::vector<uint32_t> SIZES = {1, 3, 50, 433};
static constexpr uint32_t QUEUE_BYTES = 1001, ENTRY_BYTES = 8;
static constexpr uint8_t DISCARD = 1, NOW = 2, REPEAT = 8;

/// The receiver, beside a plain list of what it should be holding, on a clock that does not wrap.
class Subject {
 public:
  Subject() : canvases_(SIZES.size()) {
    for (size_t i = 0; i < SIZES.size(); i++) {
      this->canvases_[i] = {SIZES[i], this->allocate_(SIZES[i]), this->allocate_(SIZES[i])};
      this->expected_.emplace_back(SIZES[i]);
      this->assembler_.add_output(&this->canvases_[i]);
      this->receiver_.add_output(&this->canvases_[i]);
    }
    this->receiver_.queue().set_memory(this->allocate_(QUEUE_BYTES), QUEUE_BYTES);
    this->start_over();
  }

  /// Whatever came before, a new session starts from an empty queue.
  void start_over() {
    this->session_ = this->assembler_.open_session();
    require(this->receive_(encode(this->header_(0))) == nullptr, "a new session is accepted");
    this->receiver_.take_frame(this->now_);
    this->waiting_.clear();
    for (size_t i = 0; i < SIZES.size(); i++)
      this->expected_[i].assign(this->canvases_[i].picture, this->canvases_[i].picture + SIZES[i]);
  }

  void send(bool discards) {
    const uint32_t output = below(SIZES.size());
    const bool at_once = below(8) == 0;
    const int64_t leads[] = {-int64_t{below(2'000'000'000)}, 2'000'001 + below(2'000'000'000), below(500'000)};
    const int64_t time = this->now_ + leads[std::min(2u, below(10))];
    Bytes picture(SIZES[output]);
    std::ranges::generate(picture, [] { return dice(); });

    const bool repeats = at_once && below(2);
    const Bytes pattern(picture.begin(), picture.begin() + 1 + below(picture.size()));
    for (size_t i = 0; repeats && i < picture.size(); i++)
      picture[i] = pattern[i % pattern.size()];

    if (discards) {
      this->release_();
      this->waiting_.clear();
    }
    if (!at_once)
      this->make_room_(ENTRY_BYTES + picture.size());
    for (const Bytes &message : this->messages_(output, at_once, time, repeats ? pattern : picture, discards, repeats))
      require(this->receive_(encode(message)) == nullptr, "a valid message is accepted");
    if (at_once) {
      this->expected_[output] = picture;
    } else {
      this->waiting_.push_back({time, output, picture});
    }
    this->check();
  }

  void send_stale() {
    Bytes message = this->messages_(0, true, 0, {7}, true).front();
    message[1] = message[1] - 1;
    require(this->receive_(encode(message)) != nullptr, "a stale session is refused");
    this->check();
  }

  /// Only the sanitizers judge these.
  void send_damaged() {
    const uint32_t output = below(SIZES.size());
    for (const Bytes &message : this->messages_(output, below(2), dice(), Bytes(SIZES[output], 9), below(2)))
      this->receive_(below(2) ? damage(message) : encode(message));
  }

  void pass(uint32_t us) {
    const uint32_t before = this->now_;
    this->now_ += us;
    this->outcomes["wrapped"] += static_cast<uint32_t>(this->now_) < before;
    this->check();
  }

  void check() {
    this->receiver_.take_frame(this->now_);
    this->release_();
    for (size_t i = 0; i < SIZES.size(); i++)
      require(std::ranges::equal(this->expected_[i], std::span(this->canvases_[i].picture, SIZES[i])),
              "each picture is its last whole transmission that is due");
  }

  /// Go to just before the clock's next wrap.
  void skip() { this->pass(-static_cast<uint32_t>(this->now_) - below(300'000)); }
  bool is_idle() const { return this->waiting_.empty(); }

  std::map<std::string, int> outcomes;

 private:
  struct Waiting {
    int64_t time;
    uint32_t output;
    Bytes picture;
  };

  uint8_t *allocate_(size_t size) { return this->buffers_.emplace_back(new uint8_t[size]()).get(); }

  Bytes header_(uint8_t flags) const {
    Bytes message{flags};
    put(message, this->session_, 4);
    put(message, 0, 4);
    return message;
  }

  std::vector<Bytes> messages_(uint32_t output, bool at_once, uint32_t time, const Bytes &picture, bool discards,
                               bool repeats = false) {
    std::vector<Bytes> messages{this->header_(discards ? DISCARD : 0)};
    for (uint32_t offset = 0; offset < picture.size();) {
      const uint32_t length =
          repeats ? picture.size() : std::min<uint32_t>(picture.size() - offset, 1 + below(2 * picture.size()));
      if (offset != 0 && below(2))
        messages.push_back(this->header_(0));
      Bytes &message = messages.back();
      put(message, output | ((at_once ? NOW : 0) | (repeats ? REPEAT : 0)) << 8 | length << 16, 4);
      put(message, offset, 4);
      put(message, time, 4);
      put(message, 0, 2);
      message.insert(message.end(), picture.begin() + offset, picture.begin() + offset + length);
      offset += length;
    }
    return messages;
  }

  const char *receive_(const std::string &text) {
    const std::vector<char> unterminated(text.begin(), text.end());
    const char *error = this->receiver_.receive({unterminated.data(), unterminated.size()}, below(2), this->now_);
    if (error != nullptr)
      this->outcomes[std::string(error).substr(0, std::string(error).find(':'))]++;
    return error;
  }

  void show_first_(const char *why) {
    this->expected_[this->waiting_.front().output] = this->waiting_.front().picture;
    this->waiting_.pop_front();
    this->outcomes[why]++;
  }

  void release_() {
    while (!this->waiting_.empty()) {
      const int64_t wait = this->waiting_.front().time - this->now_;
      if (wait > 0 && wait <= 2'000'000)
        return;
      this->show_first_(wait > 0 ? "far" : wait < -1'000'000 ? "past" : "due");
    }
  }

  void make_room_(size_t needed) {
    this->release_();
    for (const Waiting &each : this->waiting_)
      needed += ENTRY_BYTES + each.picture.size();
    while (needed > QUEUE_BYTES) {
      needed -= ENTRY_BYTES + this->waiting_.front().picture.size();
      this->show_first_("full");
    }
  }

  FrameAssembler assembler_;
  TimedReceiver receiver_{&this->assembler_};
  std::vector<std::unique_ptr<uint8_t[]>> buffers_;
  std::vector<Canvas> canvases_;
  std::vector<Bytes> expected_;
  std::deque<Waiting> waiting_;
  uint32_t session_{0};
  int64_t now_{int64_t{1} << 40};
};

int main(int, char **arguments) {
  dice.seed(std::atoi(arguments[1]));
  Subject subject;
  for (int round = std::atoi(arguments[2]); round > 0; round--) {
    for (uint32_t count = below(12); count > 0; count--)
      subject.send(below(20) == 0);
    subject.pass(below(400'000));
    if (below(10) == 0)
      subject.send_stale();
    if (below(10) == 0) {
      subject.send_damaged();
      subject.start_over();
    }
    if (subject.is_idle() && below(4) == 0)
      subject.skip();
  }
  for (const auto &[outcome, count] : subject.outcomes) {
    if (count != 0)
      std::printf("%s %d\n", outcome.c_str(), count);
  }
}
