#include "lib/identify/significance.hpp"

#include <alternant/rates.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <set>
#include <unordered_set>
#include <utility>

#include "lib/identify/by_elements.hpp"
#include "lib/soft/row_space.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kMostCounted = 96;

using Packed = RowSpace::Row;

// The codewords that the frames have as one of their words, less the mask or else the first of them.
class WordStatistics {
 public:
  WordStatistics(const Framing& framing, std::size_t word, bool fitted_mask)
      : framing_(framing),
        word_(word),
        stride_(std::bit_ceil<std::size_t>(std::bit_width(framing.code().q() - 1))),
        columns_(framing.symbols(word)),
        varying_(columns_.size()) {
    if (fitted_mask) return;
    const std::vector<std::uint8_t> zeros(framing.frame_bytes());
    origin_ = packed(framing.mask().empty() ? zeros.data() : framing.mask().data());
    // Many codes have the word of ones.
    space_.extend(packed(framing.used_in_frame().data()));
  }

  Packed packed(const std::uint8_t* frame) const {
    Packed all(columns_.size() * stride_ / 64 + 1);
    for (std::size_t i = 0; i < columns_.size(); ++i)
      all[i * stride_ / 64] |= std::uint64_t{framing_.symbol(frame, word_, i)} << i * stride_ % 64;
    return all;
  }

  // Returns whether it was kept. A sum of earlier codewords is a codeword under any linear code, and so
  // proves nothing.
  bool add(Packed word) {
    if (origin_.empty()) origin_ = word;
    std::ranges::transform(word, origin_, word.begin(), std::bit_xor<>());
    if (!space_.extend(word)) return false;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto symbol =
          static_cast<Element>(word[i * stride_ / 64] >> i * stride_ % 64 & ((1U << stride_) - 1));
      columns_[i] = hash(columns_[i], symbol);
      varying_[i] |= symbol;
    }
    ++kept_;
    return true;
  }

  // Text, tables and counters are no noise: they have runs and repeats, and those satisfy some code's checks.
  // So words count only if their parity looks as a code's does.
  std::size_t significant() const { return kept_ > 0 && parity_varies() && parity_is_new() ? kept_ : 0; }

 private:
  std::size_t parity() const { return framing_.code().n() - framing_.code().k(); }
  std::size_t symbol_bits() const { return std::countr_zero(framing_.code().q()); }

  // Random words would each set half of the bits that are still zero.
  bool parity_varies() const {
    int bits = 0;
    for (const Element symbol : std::span(varying_).last(parity())) bits += std::popcount(symbol);
    const double share = 1 - std::ldexp(1, -static_cast<int>(kept_));
    return bits >= 0.6 * share * static_cast<double>(parity() * symbol_bits());
  }

  // Whether the parity is no copy of what came before it. It is compared in windows of symbols, which are
  // just wide enough that one in 16 is a copy by chance.
  bool parity_is_new() const {
    const std::size_t column_bits = kept_ * symbol_bits();
    const std::size_t width = (std::bit_width(columns_.size()) + 3 + column_bits) / column_bits;
    std::unordered_set<std::uint64_t> seen{0};
    std::size_t fresh = 0;
    for (std::size_t end = 1; end <= columns_.size(); ++end) {
      std::uint64_t window = 0;
      for (std::size_t i = end - std::min(end, width); i < end; ++i) window = hash(window, columns_[i]);
      if (seen.insert(window).second && end + parity() > columns_.size()) ++fresh;
    }
    // A symmetric generator repeats half of its parity where only the last symbol of the data varies.
    return 3 * fresh > parity();
  }

  // Zeros alone give zero.
  static std::uint64_t hash(std::uint64_t before, std::uint64_t next) {
    return (std::rotl(before, 29) + next) * 0x9e3779b97f4a7c15;
  }

  const Framing& framing_;
  std::size_t word_;
  std::size_t stride_;  // The bits that a packed symbol takes.
  Packed origin_;
  RowSpace space_;
  std::vector<std::uint64_t> columns_;  // For each symbol, a hash of its values in the words kept.
  std::vector<Element> varying_;        // And the bits that any of them has.
  std::size_t kept_ = 0;
};

// log₁₀ of C(counted, near)·p^near.
double log10_chance_within(std::size_t radius, const Framing& framing, std::span<const std::uint8_t> decoded,
                           std::span<const Outcome> outcomes, bool fitted_mask) {
  std::vector<WordStatistics> by_word;
  by_word.reserve(framing.words());
  for (std::size_t w = 0; w < framing.words(); ++w) by_word.emplace_back(framing, w, fitted_mask);
  std::set<Packed, ByElements> seen;
  const std::size_t frames = outcomes.size() / framing.words();
  std::size_t stride = frames * 5 / 13 + 1;
  while (frames > 0 && std::gcd(stride, frames) != 1) ++stride;
  std::size_t counted = 0;
  for (std::size_t i = 0; i < outcomes.size() && i < 4 * kMostCounted && counted < kMostCounted; ++i) {
    // From all over, since a part of the capture may have another code.
    const std::size_t index = i / framing.words() * stride % frames * framing.words() + i % framing.words();
    const Outcome& outcome = outcomes[index];
    if (outcome.status == Status::erased) continue;
    if (!ok(outcome.status) || outcome.changed > radius) {
      ++counted;
      continue;
    }
    WordStatistics& statistics = by_word[index % framing.words()];
    Packed word = statistics.packed(&decoded[index / framing.words() * framing.frame_bytes()]);
    if (seen.insert(word).second && statistics.add(std::move(word))) ++counted;
  }
  std::size_t near = 0;
  for (const WordStatistics& statistics : by_word) near += statistics.significant();
  double chance = static_cast<double>(near) * log10_miscorrection(framing, radius);
  for (std::size_t i = 0; i < near; ++i)
    chance += std::log10(static_cast<double>(counted - i) / static_cast<double>(i + 1));
  return chance;
}

}  // namespace

double log10_chance_in_noise(const Framing& framing, std::span<const std::uint8_t> decoded,
                             std::span<const Outcome> outcomes, bool fitted_mask) {
  const std::size_t t = framing.code().t();
  double least = 0;
  // The best of three radii is three times as likely in noise as any one.
  for (const std::size_t radius : {std::size_t{0}, t / 2, t})
    least =
        std::min(least, log10_chance_within(radius, framing, decoded, outcomes, fitted_mask) + std::log10(3));
  return least;
}

}  // namespace alternant::detail
