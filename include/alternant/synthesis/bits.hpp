// Binary sequences packed eight to a byte, top bit first: their shortest register, and a test of their
// randomness.
#pragma once

#include <alternant/error.hpp>
#include <alternant/synthesis/profile.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace alternant {

struct BinaryRecurrence {
  /// Massey's connection polynomial, with the coefficient of D^i in bit i % 64 of word i / 64.
  std::vector<std::uint64_t> connection;
  ComplexityProfile profile;
};

/// synthesize() for the first `count` bits, never unpacked. `isa` is as for Code. Throws Error if there are
/// fewer.
ALTERNANT_API BinaryRecurrence synthesize_bits(std::span<const std::uint8_t> bytes, std::size_t count,
                                               std::string_view isa = {});

struct LinearComplexityTest {
  std::size_t blocks;
  /// How many blocks have T ≤ −3, T = −2, ..., T = 2, T ≥ 3, where T is L − M/2, or for an odd M (M + 1)/2 −
  /// L.
  std::array<std::size_t, 7> counts;
  /// The exact share of all M-bit blocks in each class. They tend to 1/96, 1/32, 1/8, 1/2, 1/4, 1/16 and
  /// 1/48.
  std::array<double, 7> probabilities;
  double chi_square;
  double p_value;
};

/// The linear complexity test of NIST SP 800-22, section 2.10, on the whole blocks of M bits among the first
/// `count`. NIST asks for 500 ≤ M ≤ 5000 and at least 200 blocks. Throws Error if there is no block, or if M
/// is below 6 and so leaves a class empty.
ALTERNANT_API LinearComplexityTest linear_complexity_test(std::span<const std::uint8_t> bytes,
                                                          std::size_t count, std::size_t M);

}  // namespace alternant
