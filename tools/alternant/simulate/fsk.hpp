// Noncoherent frequency-shift keying: a symbol is one of q tones, and the receiver measures the energy in
// each.
#pragma once

#include "common/random.hpp"

#include <alternant/frames.hpp>

#include <span>
#include <vector>

namespace alternant::tool::simulation {

/// Es/N0 of a symbol, as a ratio, given Eb/N0 in dB.
double symbol_energy(const Framing& framing, double ebn0);

/// The probability that another tone is stronger than the one that was sent.
double fsk_error_rate(std::size_t q, double energy);

class FskModem {
 public:
  explicit FskModem(std::size_t q) : noise_(2 * q) {}

  /// Writes the logarithm of each tone's likelihood. Returns the likeliest.
  Element send(Element symbol, double energy, Random& random, std::span<float> likelihoods);

 private:
  std::vector<float> noise_;
};

/// The LLR of a symbol's bit of value 2^bit, from the likeliest tone with a 0 there and the likeliest with
/// a 1.
float bit_llr(std::span<const float> likelihoods, std::size_t bit);

}  // namespace alternant::tool::simulation
