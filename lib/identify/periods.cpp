#include "lib/identify/periods.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "lib/frames/bit_copy.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kLongestPeriod = 9400;
// Constant bits count if noise has so many with a probability below e^−22.
constexpr double kLeastLogSurprise = 22;
constexpr std::size_t kLongestBinaryWord = 1200;

// For each byte of a frame, the bits that are the same in the first frames of the stream.
std::vector<std::uint8_t> constant_bits(std::span<const std::uint8_t> stream, std::size_t period,
                                        std::size_t frames) {
  std::vector<std::uint8_t> same(period, 0xff);
  for (std::size_t f = 1; f < frames; ++f) {
    const std::uint8_t* first = stream.data();
    const std::uint8_t* other = first + f * period;
    std::uint8_t* bits = same.data();
    std::uint8_t any = 0;
    for (std::size_t i = 0; i < period; ++i)
      any |= bits[i] &= static_cast<std::uint8_t>(~(first[i] ^ other[i]));
    if (any == 0) break;
  }
  return same;
}

// The start and the end of the longest run of bytes with the most constant bits, which may be a marker. It
// may wrap around the frame.
std::pair<std::size_t, std::size_t> longest_constant_run(const std::vector<std::uint8_t>& same) {
  const std::size_t period = same.size();
  const int most =
      std::popcount(std::ranges::max(same, {}, [](std::uint8_t bits) { return std::popcount(bits); }));
  // An error spoils a bit of a marker now and then.
  const auto is_constant = [&](std::size_t i) { return 2 * std::popcount(same[i % period]) > most; };
  std::size_t best = 0;
  std::size_t longest = 0;
  for (std::size_t first = 0; first < period; ++first) {
    if (!is_constant(first) || is_constant(first + period - 1)) continue;
    std::size_t length = 1;
    while (is_constant(first + length)) ++length;
    if (length > longest) std::tie(best, longest) = std::pair(first, length);
  }
  return {best, (best + longest) % period};
}

// Data may be as constant as a marker, but parity is not. So a frame may start where its longest noise ends.
std::size_t end_of_noise(const std::vector<std::uint8_t>& same) {
  std::size_t longest = 0;
  std::size_t end = 0;
  for (std::size_t i = 0, run = 0; i < 2 * same.size(); ++i) {
    run = same[i % same.size()] == 0 ? run + 1 : 0;
    if (run > longest) std::tie(longest, end) = std::pair(run, (i + 1) % same.size());
  }
  return end;
}

// Every multiple of the period has constant bits too. So of the periods that have some, in rising order, this
// takes the two shortest that have nearly the most. Records in the data may repeat only every few frames, so
// the first two of their divisors count too.
std::vector<std::size_t> fundamental(const std::vector<std::pair<double, std::size_t>>& densities) {
  const double densest = std::ranges::max(densities).first;
  std::vector<std::size_t> periods;
  for (const auto& [density, period] : densities) {
    const bool is_multiple =
        std::ranges::any_of(periods, [p = period](std::size_t known) { return p % known == 0; });
    if (period >= 3 && density >= 0.7 * densest && !is_multiple && periods.size() < 2)
      periods.push_back(period);
  }
  std::vector<std::size_t> divisors;
  for (const auto& [density, period] : densities) {
    const bool divides =
        std::ranges::any_of(periods, [p = period](std::size_t known) { return known > p && known % p == 0; });
    if (period >= 8 && divides && divisors.size() < 2) divisors.push_back(period);
  }
  periods.insert(periods.begin(), divisors.begin(), divisors.end());
  return periods;
}

// Lowest degree first.
using BitPolynomial = std::vector<std::uint64_t>;

std::size_t terms_of(const BitPolynomial& words) {
  return words.empty() ? 0 : 64 * (words.size() - 1) + static_cast<std::size_t>(std::bit_width(words.back()));
}

// Of their greatest common divisor, by Euclid's algorithm.
std::size_t degree_of_divisor(BitPolynomial a, BitPolynomial b) {
  const auto trim = [](BitPolynomial& words) {
    while (!words.empty() && words.back() == 0) words.pop_back();
  };
  for (trim(a), trim(b); !b.empty(); std::swap(a, b)) {
    for (; terms_of(a) >= terms_of(b); trim(a)) {
      const std::size_t shift = terms_of(a) - terms_of(b);
      std::uint64_t* to = &a[shift / 64];
      std::uint64_t carry = 0;
      for (const std::uint64_t word : b)
        *to++ ^= word << shift % 64 | std::exchange(carry, word >> 1 >> (63 - shift % 64));
      if (carry != 0) *to ^= carry;
    }
  }
  // Factors of x are only zeros that both have at one end.
  const auto first = std::ranges::find_if(a, std::identity{});
  return a.empty() ? 0 : terms_of(a) - 1 - (64 * (first - a.begin()) + std::countr_zero(*first));
}

// At the right period, two differences of frames are codewords, and so share the generator. Random
// polynomials share a factor of degree d about once in 2^d.
std::optional<Period> period_of_divisor(std::span<const std::uint8_t> stream, bool low_bit_first,
                                        std::size_t round, const std::atomic<bool>& stop) {
  constexpr std::size_t kUnlikelyDegree = 24;
  for (std::size_t period = 4; period <= kLongestBinaryWord && (round + 3) * period <= stream.size() && !stop;
       ++period) {
    // Read backwards, which reverses the divisor and keeps its degree.
    std::array<BitPolynomial, 2> differences;
    for (std::size_t d = 0; d < 2; ++d) {
      std::vector<std::uint8_t> bytes(&stream[round * period], &stream[round * period] + period);
      add_bytes(&stream[(round + d + 1) * period], bytes.data(), period);
      std::vector<std::uint8_t> low_first(period);
      copy_bits({bytes.data(), low_bit_first ? Order::lsb : Order::msb}, 0, {low_first.data(), Order::lsb}, 0,
                8 * period);
      differences[d].resize(period / 8 + 1);
      for (std::size_t i = 0; i < period; ++i)
        differences[d][i / 8] |= std::uint64_t{low_first[i]} << 8 * (i % 8);
    }
    const std::size_t degree = degree_of_divisor(differences[0], differences[1]);
    if (degree >= kUnlikelyDegree && degree < 4 * period) return Period{period, 0, 1};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Period> periods_of_constant_bits(const Capture& capture) {
  const std::span<const std::uint8_t> stream = capture.bytes;
  std::vector<std::pair<double, std::size_t>> densities;
  for (std::size_t period = 1; period <= std::min(kLongestPeriod, stream.size() / 3); ++period) {
    const std::size_t frames = std::min<std::size_t>(stream.size() / period, 48);
    double count = 0;
    for (const std::uint8_t bits : constant_bits(stream, period, frames)) {
      if (bits != 0) count += std::popcount(bits);
    }
    // Chance leaves one bit in 2^(frames − 1), and Chernoff's bound says how rarely it leaves so many.
    const double expected = std::ldexp(8.0 * static_cast<double>(period), 1 - static_cast<int>(frames));
    if (count > expected && count * std::log(count / expected) - (count - expected) > kLeastLogSurprise)
      densities.emplace_back((count - expected) / static_cast<double>(period), period);
  }
  if (densities.empty()) return {};

  std::vector<Period> periods;
  const std::uint64_t total = std::max<std::uint64_t>(capture.total_bytes, stream.size());
  for (const std::size_t period : fundamental(densities)) {
    const ByteString same = constant_bits(stream, period, std::min<std::size_t>(stream.size() / period, 48));
    const auto [marker, after] = longest_constant_run(same);
    // A stream that ends with a frame is likelier to have been cut so.
    std::vector<std::size_t> starts{end_of_noise(same), marker, 0, after};
    std::stable_partition(starts.begin(), starts.end(),
                          [&](std::size_t start) { return (total - start) % period == 0; });
    for (std::size_t i = 0; i < starts.size(); ++i) {
      if (std::ranges::find(starts, starts[i]) == starts.begin() + static_cast<std::ptrdiff_t>(i))
        periods.push_back({period, starts[i], i == 0 ? 1.0 : starts[i] == marker ? 8.0 : 64.0});
    }
  }
  return periods;
}

std::vector<PeriodFinder> period_finders(const IdentifyOptions& options, SearchFields& fields) {
  std::vector<PeriodFinder> finders;
  const bool may_be_bytes = options.family != Family::bch && (options.m == 0 || options.m == 8);
  for (const auto& [depth, rarity] : {std::pair{1, 1}, {2, 1}, {4, 1}, {5, 1}, {3, 6}, {8, 6}, {16, 20}}) {
    for (const auto& [shortest, cost] : {std::pair{255, 1e7}, {8, 3e7}}) {
      if (!may_be_bytes) break;
      finders.push_back(
          {[&fields, d = depth, n = shortest](auto stream, std::size_t round, const auto& stop) {
             return period_of_roots(stream, d, n, round, fields[8], stop);
           },
           cost, 1.0 * rarity, rarity == 1 ? 32U : 8U, shortest < 255});
    }
  }
  for (const bool low_bit_first : {false, true}) {
    if (options.family == Family::rs) break;
    finders.push_back({[=](auto stream, std::size_t round, const auto& stop) {
                         return period_of_divisor(stream, low_bit_first, 2 * round, stop);
                       },
                       3e8, low_bit_first ? 6.0 : 3.0, 8});
  }
  return finders;
}

}  // namespace alternant::detail
