// The linear complexity test of NIST SP 800-22, section 2.10.
#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "lib/field/integers.hpp"
#include "lib/kernels/dispatch.hpp"
#include "lib/synthesis/binary.hpp"
#include "lib/synthesis/bit_multiplier.hpp"

namespace alternant {
namespace {

constexpr std::ptrdiff_t kOuterClass = 3;

// NIST's T = (−1)^M·(L − μ) + 2/9 is this integer, but for a term in 2^−M that changes no class.
std::size_t class_of(std::size_t complexity, std::size_t M) {
  const auto offset = static_cast<std::ptrdiff_t>(complexity) - static_cast<std::ptrdiff_t>((M + 1) / 2);
  return static_cast<std::size_t>(std::clamp(M % 2 == 0 ? offset : -offset, -kOuterClass, kOuterClass) +
                                  kOuterClass);
}

// One block has complexity 0, and 2^min(2L − 1, 2M − 2L) have each other L.
double probability_of(std::size_t complexity, std::size_t M) {
  const std::size_t exponent = complexity == 0 ? 0 : std::min(2 * complexity - 1, 2 * (M - complexity));
  return std::exp2(-static_cast<double>(M - exponent));
}

}  // namespace

LinearComplexityTest linear_complexity_test(std::span<const std::uint8_t> bytes, std::size_t count,
                                            std::size_t M) {
  using std::to_string;
  if (M < 2 * kOuterClass) throw Error("blocks of M=" + to_string(M) + " bits are too short: the least is 6");
  if (count < M) throw Error(to_string(count) + " bits make no block of M=" + to_string(M));
  const std::vector<std::uint64_t> words = detail::words_of(bytes, count);
  const auto& kernels = detail::choose_kernels().part<detail::SequenceKernels>();

  LinearComplexityTest test{.blocks = count / M};
  for (std::size_t first = 0; first + M <= count; first += M) {
    std::vector<std::uint64_t> block(detail::divide_up(M, 64));
    for (std::size_t i = 0; i < block.size(); ++i) block[i] = detail::read_bits(words, first + 64 * i);
    ++test.counts[class_of(detail::synthesize_words(kernels, std::move(block), M).profile.complexity(), M)];
  }
  for (std::size_t L = 0; L <= M; ++L) test.probabilities[class_of(L, M)] += probability_of(L, M);
  for (std::size_t i = 0; i < test.counts.size(); ++i) {
    const double expected = static_cast<double>(test.blocks) * test.probabilities[i];
    test.chi_square += std::pow(static_cast<double>(test.counts[i]) - expected, 2) / expected;
  }
  // The upper tail of χ² with six degrees of freedom.
  const double x = test.chi_square / 2;
  test.p_value = std::exp(-x) * (1 + x + x * x / 2);
  return test;
}

}  // namespace alternant
