// Seeded damage: wrong symbols, erasures, flipped bits and bursts. corrupt and simulate both use it.
#pragma once

#include "common/random.hpp"
#include "stream/form.hpp"

#include <cstdint>
#include <vector>

namespace alternant::tool {

struct Damage {
  std::uint64_t seed = 0;
  double bit_error_rate = 0;
  std::uint64_t burst = 0;
  std::size_t errors = 0;
  std::size_t erasures = 0;
};

struct DamageCounts {
  std::uint64_t symbols = 0;
  std::uint64_t bits = 0;
  std::uint64_t bursts = 0;
};

/// Uniform among the `values` − 1 symbols that are not `symbol`.
Unit other_symbol(Unit symbol, std::uint32_t values, Random& random);

/// The number of bits before the next flipped one, where each flips with this probability. It is at most
/// 2^62.
std::uint64_t bits_before_flip(double probability, Random& random);

/// Damages one frame. A symbol that is erased becomes 0, and takes no other damage.
class FrameDamage {
 public:
  /// `erased` is laid out as the frame is. It may be null if nothing is to be erased.
  FrameDamage(const StreamForm& form, std::uint8_t* frame, std::uint8_t* erased, Random& random)
      : form_(form), frame_(frame), erased_(erased), random_(random) {}

  /// Puts exactly so many into every word, at distinct positions, as far as it has room. Returns how many
  /// symbols it damaged.
  std::uint64_t damage_words(std::size_t errors, std::size_t erasures);
  /// Each symbol, with this probability.
  void erase_symbols(double probability);
  /// Each bit of each unit, with this probability. Returns how many.
  std::uint64_t flip_bits(double probability);
  /// Changes so many units in a row, or all.
  void add_burst(std::size_t length);

 private:
  void erase(std::size_t word, std::size_t index);
  bool is_erased(std::size_t unit) const {
    return erased_ != nullptr && form_.get(erased_, Content::words, unit) != 0;
  }

  const StreamForm& form_;
  std::uint8_t* frame_;
  std::uint8_t* erased_;
  Random& random_;
  std::vector<std::uint32_t> positions_;
};

}  // namespace alternant::tool
