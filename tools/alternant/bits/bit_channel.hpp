// The damage that moves a stream's bits or turns them over: gaps, slips and inversion.
#pragma once

#include "common/random.hpp"

#include <cstdint>
#include <vector>

namespace alternant::tool {

struct BitDamage {
  bool is_any() const { return gap > 0 || slip_rate > 0 || inversion_rate > 0 || starts_inverted; }

  std::uint64_t gap = 0;  ///< The most bits of noise in one.
  double slip_rate = 0;
  double inversion_rate = 0;
  bool starts_inverted = false;
};

/// How the bits are cut into calls makes no difference.
class BitChannel {
 public:
  BitChannel(const BitDamage& damage, std::uint64_t seed);

  void add_gap();
  /// Takes so many bits from this one on, top bit first.
  void pass(const std::uint8_t* bytes, std::size_t first, std::size_t count);
  /// Fills the last byte with zeros.
  void finish() { put(0, -waiting_bits_ % 8); }
  /// The bytes that are ready. The caller clears them.
  std::vector<std::uint8_t>& bytes() { return bytes_; }

  std::uint64_t gaps = 0;
  std::uint64_t slips = 0;
  std::uint64_t inversions = 0;

 private:
  void put(unsigned bits, unsigned count);

  BitDamage damage_;
  Random gap_random_;
  Random slip_random_;
  Random inversion_random_;
  std::uint64_t until_slip_;
  std::uint64_t until_inversion_;
  bool is_inverted_;
  std::vector<std::uint8_t> bytes_;
  unsigned waiting_ = 0;
  unsigned waiting_bits_ = 0;
};

}  // namespace alternant::tool
