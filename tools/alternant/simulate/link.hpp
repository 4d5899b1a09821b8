// A sender and a channel: random frames, as they were sent and as they arrive.
#pragma once

#include "common/random.hpp"
#include "simulate/fsk.hpp"
#include "simulate/sweep.hpp"
#include "stream/form.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace alternant::tool::simulation {

/// Bits in a symbol; 0 where q is odd.
std::size_t symbol_bits(const Code& code);
/// What the bit error rate counts in a frame: the messages' bits, or their symbols where q is odd.
std::uint64_t message_bits(const StreamForm& form);
/// Throws Error if the channel cannot carry the frames at every level.
void check_channel(const StreamForm& form, const Channel& channel, std::span<const double> levels);

/// Each thread has its own.
class Link {
 public:
  Link(const StreamForm& form, Noise noise);

  /// Encodes a random message and damages its frame.
  void send(double level, Random& random);

  std::span<const std::uint8_t> sent() const { return sent_; }
  /// The hard decisions, with 0 for an erasure.
  std::span<const std::uint8_t> received() const { return received_; }
  /// Each of these is empty on the channels that do not give it.
  std::span<const std::uint8_t> erased() const { return erased_; }
  std::span<const float> llrs() const { return llrs_; }
  /// With FSK: for each symbol of a word, the log-likelihoods of its q tones.
  std::span<const float> likelihoods(std::size_t word) const;

  /// Whether this word of the frame is likelier than the one that was sent. Never on a channel of erasures or
  /// bursts.
  bool is_likelier(const std::uint8_t* frame, std::size_t word) const;

  /// How many of the message_bits() differ from those that were sent.
  std::uint64_t wrong_bits(std::span<const std::uint8_t> message) const;

 private:
  /// Consecutive bits that words have.
  struct Run {
    std::size_t start;
    std::size_t bits;
  };

  void draw_message(Random& random);
  void add_gaussian_noise(double ebn0, Random& random);
  void send_tones(double ebn0, Random& random);

  const StreamForm& form_;
  Noise noise_;
  double level_ = 0;
  FrameEncoder encoder_;
  std::vector<std::uint8_t> message_;
  std::vector<std::uint8_t> sent_;
  std::vector<std::uint8_t> received_;
  std::vector<std::uint8_t> erased_;
  std::vector<Run> used_runs_;
  double deviation_at_0_db_;
  std::size_t used_bits_ = 0;
  std::vector<float> llrs_;
  FskModem modem_;
  std::vector<float> likelihoods_;
};

}  // namespace alternant::tool::simulation
