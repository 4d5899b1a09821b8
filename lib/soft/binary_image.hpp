// The parity-check matrix of a code whose symbols are made of bits, seen as a binary code. A row is one bit
// of one syndrome, and a column one bit of the word. Bits are counted as LLRs are, a symbol's top bit
// first.
#pragma once

#include <array>

#include "lib/kernels/pattern_kernels.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

// A bit for each check: a column of the matrix, or a sum of columns.
using Checks = std::array<std::uint64_t, kMaxColumnWords>;

class BinaryImage {
 public:
  static constexpr std::size_t kMaxBits = 2048;
  static constexpr std::size_t kMaxChecks = 64 * kMaxColumnWords;

  // Whether the code has a binary image that is not too large.
  static bool suits(const Description& code);
  // Throws Error if not.
  explicit BinaryImage(const Description& code);

  std::size_t symbol_bits() const { return symbol_bits_; }
  std::size_t bits() const { return columns_.size(); }
  std::size_t checks() const { return checks_.size(); }
  const Checks& column(std::size_t bit) const { return columns_[bit]; }
  // The checks that a word fails, picked out of its syndromes in the field.
  Checks syndrome(const Element* syndromes) const;

 private:
  struct Check {
    std::uint16_t syndrome, bit;
  };

  std::size_t symbol_bits_;
  std::vector<Check> checks_;
  std::vector<Checks> columns_;
};

}  // namespace alternant::detail
