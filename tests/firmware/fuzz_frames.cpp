// Feeds the frame assembler whole frames, damaged ones and noise. Usage: fuzz_frames SEED ROUNDS
// Buffers have their exact sizes, so that the sanitizers see any step outside one.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <memory>
#include <random>
#include <span>
#include <string>
#include <vector>

#include "frame_assembler.h"
#include "fuzzing.h"

using namespace esphome::pixel_link;

static const std::vector<uint32_t> SIZES = {1, 3, 50, 433, 9000};
static constexpr uint8_t FIRST = 1, LAST = 2;

/// A frame for some of the outputs, cut into messages at random. It is valid unless `excess` changes their sizes.
static std::vector<Bytes> make_frame(uint32_t session, int excess = 0) {
  const uint32_t number = below(3);
  std::vector<Bytes> messages;
  const auto begin = [&] {
    messages.push_back({1, 0});
    put(messages.back(), number, 2);
    put(messages.back(), session, 4);
    put(messages.back(), 0, 4);
  };
  begin();
  for (size_t output = 0; output < SIZES.size(); output++) {
    if (below(SIZES[output] > 1000 ? 20 : 2) != 0)
      continue;
    const uint32_t size = SIZES[output] + excess;
    for (uint32_t offset = 0; offset < size;) {
      const uint32_t length = std::min({size - offset, 1 + below(2 * size), 8172u});
      if (below(3) == 0 || messages.back().size() + 8 + length > 8192)
        begin();
      Bytes &message = messages.back();
      put(message, output | below(2) << 8 | length << 16, 4);
      put(message, offset, 4);
      for (uint32_t i = 0; i < length; i++)
        message.push_back(dice());
      offset += length;
    }
  }
  messages.front()[1] |= FIRST;
  messages.back()[1] |= LAST;
  return messages;
}

/// The assembler, beside a plain account of what it has accepted since the last FIRST.
class Subject {
 public:
  Subject() : canvases_(SIZES.size()) {
    for (size_t i = 0; i < SIZES.size(); i++) {
      this->canvases_[i] = {SIZES[i], this->allocate_(SIZES[i]), this->allocate_(SIZES[i])};
      this->expected_.emplace_back(SIZES[i]);
      this->assembler.add_output(&this->canvases_[i]);
    }
  }

  Receipt receive(const std::string &text, bool answered) {
    const std::vector<char> unterminated(text.begin(), text.end());
    const Receipt receipt = this->assembler.receive({unterminated.data(), unterminated.size()}, answered);
    if (receipt.error != nullptr) {
      require(!receipt.frame, "a refused message shows nothing");
      const std::string error = receipt.error;
      this->outcomes[error.substr(0, error.find(':'))]++;
      this->open_ = this->open_ && error.starts_with("session");
    } else {
      this->account_(decode(text), receipt);
    }
    for (size_t i = 0; i < SIZES.size(); i++)
      require(std::ranges::equal(this->expected_[i], std::span(this->canvases_[i].picture, SIZES[i])),
              "each picture is its last whole transmission");
    return receipt;
  }

  FrameAssembler assembler;
  std::map<std::string, int> outcomes;

 private:
  uint8_t *allocate_(size_t size) { return this->buffers_.emplace_back(new uint8_t[size]()).get(); }

  void account_(const Bytes &message, const Receipt &receipt) {
    if (message.at(1) & FIRST) {
      this->received_.clear();
      this->open_ = true;
    }
    require(this->open_, "an accepted message belongs to an unbroken frame");
    for (size_t at = 12; at < message.size();) {
      const size_t length = message.at(at + 2) | message.at(at + 3) << 8;
      for (size_t i = 0; i < length; i++)
        this->received_[message[at]].push_back(message.at(at + 8 + i));
      at += 8 + length;
    }
    require(receipt.frame.has_value() == bool(message[1] & LAST), "a frame is shown at LAST alone");
    if (!receipt.frame)
      return;
    uint32_t named = 0;
    for (const auto &[output, bytes] : this->received_) {
      require(bytes.size() == SIZES.at(output), "no partial frame is shown");
      this->expected_[output] = bytes;
      named |= 1u << output;
    }
    require(named == receipt.frame->outputs, "the frame lists its outputs");
    this->open_ = false;
    this->outcomes["shown"]++;
  }

  std::vector<std::unique_ptr<uint8_t[]>> buffers_;
  std::vector<Canvas> canvases_;
  std::vector<Bytes> expected_;
  std::map<uint8_t, Bytes> received_;
  bool open_{false};
};

int main(int, char **arguments) {
  dice.seed(std::atoi(arguments[1]));
  Subject subject;
  uint32_t session = subject.assembler.open_session();
  for (int round = std::atoi(arguments[2]); round > 0; round--) {
    if (below(4) == 0) {
      // Whatever came before, a new session's whole frame is shown.
      session = subject.assembler.open_session();
      for (const Bytes &message : make_frame(session))
        require(subject.receive(encode(message), below(2)).error == nullptr, "a valid frame is accepted");
    }
    const int excess = below(10) == 0 ? static_cast<int>(below(4)) - 1 : 0;
    for (const Bytes &message : make_frame(session - (below(20) == 0), excess)) {
      for (uint32_t copies = below(10) ? 1 : below(3); copies > 0; copies--)
        subject.receive(below(4) ? encode(message) : damage(message), below(2));
    }
  }
  for (const auto &[outcome, count] : subject.outcomes)
    std::printf("%s %d\n", outcome.c_str(), count);
}
