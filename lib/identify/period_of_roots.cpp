// Finds the period of a stream of Reed-Solomon words that has no constant bits.
//
// Take every depth-th byte, so that words follow each other, and keep the running sums
//
//     V(i) = Σ byte_j·β^−j     over j < i
//
// The word of n symbols from a on then has the value β^a·(V(a + n) − V(a)). At a root of the code, all words
// have the same value, which is that of the scrambler. So for two words in a row,
//
//     V(a + n) − V(a) = β^n·(V(a + 2n) − V(a + n))
//
// For one β and n, a single pass of the shard kernel tries that at every a. Each β that meets it votes for
// (a, n), and a few votes earn a closer check.
#include <algorithm>

#include "lib/identify/complete.hpp"
#include "lib/identify/periods.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kLongest = 255;
constexpr std::size_t kWindow = 3 * kLongest + 1;
constexpr std::size_t kRow = 3 * padded(kLongest) + kMaxLanes;
constexpr std::size_t kFewestRoots = 4;

class RootScan {
 public:
  RootScan(std::span<const std::uint8_t> stream, std::size_t depth, std::size_t round,
           const SearchField& field)
      : stream_(stream), depth_(depth), field_(field), sums_(field.group_order * kRow) {
    const std::size_t symbols = stream.size() / depth;
    window_ = std::min(symbols, kWindow);
    // Each round looks elsewhere, since the two words must be free of errors.
    first_ = round * 389 % (symbols - window_ + 1);
  }

  // It tries only the points from `first_point` to `end_point`, since half of them find most codes in half
  // the time.
  std::optional<Period> run(const SymbolBasis& basis, std::size_t shortest, std::uint32_t first_point,
                            std::uint32_t end_point) {
    basis_ = &basis;
    for (std::uint32_t point = 0; point < field_.group_order; ++point) {
      std::uint8_t* row = &sums_[point * kRow];
      for (std::size_t i = 0; i < window_; ++i)
        row[i + 1] = static_cast<std::uint8_t>(row[i] ^ term((first_ + i) * depth_, i, point));
    }
    for (std::size_t n = shortest; n <= kLongest && 2 * n <= window_; ++n) {
      const std::array<std::uint8_t, 256> votes = votes_for(n, first_point, end_point);
      const std::size_t fewest =
          end_point - first_point < field_.group_order ? kFewestRoots - 1 : kFewestRoots;
      for (std::size_t a = 0; a < n && a + 2 * n <= window_; ++a) {
        if (votes[a] < fewest || votes[a] >= n) continue;
        if (const std::optional<Period> period = check(a, n)) return period;
      }
    }
    return std::nullopt;
  }

 private:
  Element term(std::size_t byte, std::size_t position, std::uint32_t point) const {
    return field_.field.exp(
        field_.field.log(basis_->element(stream_[byte])) +
        field_.fold((field_.group_order - point) * field_.fold(static_cast<std::uint32_t>(position))));
  }

  // For each a. In characteristic 2 the equation is V(a) + (β^n + 1)·V(a + n) + β^n·V(a + 2n) = 0.
  std::array<std::uint8_t, 256> votes_for(std::size_t n, std::uint32_t first_point,
                                          std::uint32_t end_point) const {
    alignas(kMaxLanes) std::array<std::uint8_t, 256> votes{};
    alignas(kMaxLanes) std::array<std::uint8_t, 256> sides{};
    std::uint8_t* out = sides.data();
    const std::size_t bytes = padded(n);
    for (std::uint32_t point = first_point; point < end_point; ++point) {
      const std::uint8_t* row = &sums_[point * kRow];
      const std::array<const std::uint8_t*, 2> later{row + n, row + 2 * n};
      const Element power = field_.field.exp(field_.fold(point * static_cast<std::uint32_t>(n)));
      const std::array<Element, 2> factors{static_cast<Element>(power ^ 1), power};
      field_.vectors.combine({later.data(), 2, &row, &out, 1, factors.data(), bytes});
      for (std::size_t a = 0; a < bytes; ++a)
        votes[a] = static_cast<std::uint8_t>(votes[a] + (sides[a] == 0 ? 1 : 0));
    }
    return votes;
  }

  std::optional<Period> check(std::size_t a, std::size_t n) const {
    std::vector<std::uint32_t> roots;
    for (std::uint32_t point = 0; point < field_.group_order; ++point) {
      const std::uint8_t* at = &sums_[point * kRow + a];
      const Element power = field_.field.exp(field_.fold(point * static_cast<std::uint32_t>(n)));
      if ((at[0] ^ at[n]) == field_.field.multiply(power, at[n] ^ at[2 * n])) roots.push_back(point);
    }
    if (roots.size() < kFewestRoots) return std::nullopt;
    const RootProgression run = longest_progression(roots, field_, n);
    const std::size_t period = n * depth_;
    std::size_t start = (first_ + a) * depth_ % period + period;
    if (run.length < kFewestRoots || !are_words(start, n, run, run.length >= 8 ? 1 : 3)) return std::nullopt;
    // This may be any of a frame's words.
    for (std::size_t turn = 1; turn < depth_ && are_words(start - 1, n, run, 1); ++turn) --start;
    return Period{period, start % period, 1};
  }

  // Whether so many pairs agree, among the words at this place in the frames around the window.
  bool are_words(std::size_t start, std::size_t n, const RootProgression& run, std::size_t pairs) const {
    const std::size_t period = n * depth_;
    std::vector<std::array<Element, kFewestRoots + 1>> words;
    start = start % period + (std::max(first_ * depth_ / period, std::size_t{8}) - 8) * period;
    for (; start + period - depth_ < stream_.size() && words.size() < 20; start += period) {
      auto& sums = words.emplace_back();
      for (std::uint32_t p = 0; p <= kFewestRoots; ++p) {
        // The last point is no root, and tells equal words from others.
        const std::uint32_t point =
            (run.first + field_.times(p < kFewestRoots ? p : run.length, run.step)) % field_.group_order;
        for (std::size_t i = 0; i < n; ++i) sums[p] ^= term(start + i * depth_, i, point);
      }
    }
    std::size_t agreeing = 0;
    for (std::size_t i = 0; i < words.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        agreeing += words[i] != words[j] && std::equal(words[i].begin(), words[i].end() - 1, words[j].begin())
                        ? 1
                        : 0;
    }
    // A place that is one symbol off makes a pair in 256 agree.
    return agreeing >= std::max(pairs, words.size() * words.size() / 40);
  }

  std::span<const std::uint8_t> stream_;
  std::size_t depth_;
  const SearchField& field_;
  std::size_t first_ = 0;   // The symbol that the window starts at.
  std::size_t window_ = 0;  // Its symbols.
  const SymbolBasis* basis_ = nullptr;
  Aligned<std::uint8_t> sums_;  // A row for each point.
};

}  // namespace

std::optional<Period> period_of_roots(std::span<const std::uint8_t> stream, std::size_t depth,
                                      std::size_t shortest, std::size_t round, const SearchField& field,
                                      const std::atomic<bool>& stop) {
  // Most rounds try only what is usual: a primitive polynomial, and roots enough to show in half of the
  // points.
  const bool thorough = round % 4 == 3 || shortest == kLongest;
  const std::uint32_t first = thorough || round % 2 == 0 ? 0 : field.group_order / 2;
  const std::uint32_t end = thorough || round % 2 == 1 ? field.group_order : field.group_order / 2;
  RootScan scan(stream, depth, round, field);
  std::optional<Period> period = scan.run(SymbolBasis::ccsds_dual(field), shortest, first, end);
  for (const std::uint32_t gamma : field.irreducible_roots) {
    if (period || stop) break;
    if (thorough || field.order(gamma) == field.group_order)
      period = scan.run({field, gamma, 8}, shortest, first, end);
  }
  return period;
}

}  // namespace alternant::detail
