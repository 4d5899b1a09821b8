#include <alternant/rates.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <limits>
#include <numbers>

#include "lib/frames/bit_copy.hpp"

namespace alternant {
namespace {

// A word's stored symbols. Those of its message may be narrower than the rest.
struct WordSizes {
  WordSizes(const Framing& framing, std::size_t word)
      : parity(framing.code().n() - framing.code().k()),
        message(framing.symbols(word) - parity),
        parity_bits(framing.symbol_bits(word, framing.symbols(word) - 1)),
        message_bits(framing.symbol_bits(word, 0)) {}
  bool operator==(const WordSizes&) const = default;

  std::size_t parity;
  std::size_t message;
  std::size_t parity_bits;
  std::size_t message_bits;
};

// Calls back once for each run of words that are alike, with their number.
template <std::invocable<const WordSizes&, double> Visit>
void for_each_size(const Framing& framing, Visit visit) {
  for (std::size_t first = 0, end = 1; first < framing.words(); first = end++) {
    const WordSizes sizes(framing, first);
    while (end < framing.words() && WordSizes(framing, end) == sizes) ++end;
    visit(sizes, static_cast<double>(end - first));
  }
}

constexpr double kNothing = -std::numeric_limits<double>::infinity();

// Sums and products are kept as logarithms, since they can pass the range of a double either way.
double log_sum(double a, double b) {
  return a == kNothing || b == kNothing ? std::max(a, b)
                                        : std::max(a, b) + std::log1p(std::exp(-std::abs(a - b)));
}

// The terms C(n, i)·hit^i·miss^(n − i) of (miss + hit)^n, from the logarithms of those two.
struct Binomial {
  double log_term(std::size_t i) const {
    if (i > n) return kNothing;
    // POSIX's lgamma sets a global, which threads would race on.
    const auto log_factorial = [](std::size_t count) {
      const auto x = static_cast<double>(count);
      if (count < 100) return std::log(std::tgamma(x + 1));
      return x * std::log(x) - x + std::log(2 * std::numbers::pi * x) / 2 + (1 - 1 / (30 * x * x)) / (12 * x);
    };
    return log_factorial(n) - log_factorial(i) - log_factorial(n - i) +
           (i == 0 ? 0 : static_cast<double>(i) * log_hit) +
           (i == n ? 0 : static_cast<double>(n - i) * log_miss);
  }

  std::size_t n;
  double log_hit;
  double log_miss;
};

// Of the product of two binomials, the terms with at most `most` hits, or those with more.
double log_at_most(std::size_t most, const Binomial& a, const Binomial& b) {
  double total = kNothing;
  double of_b = kNothing;
  for (std::size_t j = 0; j <= most; ++j) {
    of_b = log_sum(of_b, b.log_term(j));
    total = log_sum(total, a.log_term(most - j) + of_b);
  }
  return total;
}

double log_more_than(std::size_t most, const Binomial& a, const Binomial& b) {
  double total = kNothing;
  double of_b = kNothing;
  for (std::size_t j = most + 1; j <= b.n; ++j) of_b = log_sum(of_b, b.log_term(j));
  for (std::size_t i = 0; i <= a.n; ++i) {
    total = log_sum(total, a.log_term(i) + of_b);
    if (i <= most) of_b = log_sum(of_b, b.log_term(most - i));
  }
  return total;
}

// Symbols that are hit if any of their `trials` is, each with this chance.
Binomial hits(std::size_t symbols, std::size_t trials, double chance) {
  const double log_miss = static_cast<double>(trials) * std::log1p(-chance);
  return {symbols, std::log(-std::expm1(log_miss)), log_miss};
}

double any_word_past(const Framing& framing, std::size_t most, double chance, bool by_bit) {
  if (!(chance >= 0 && chance <= 1) || framing.is_layered()) return std::numeric_limits<double>::quiet_NaN();
  double log_none = 0;
  for_each_size(framing, [&](const WordSizes& sizes, double words) {
    const double log_past = log_more_than(most, hits(sizes.message, by_bit ? sizes.message_bits : 1, chance),
                                          hits(sizes.parity, by_bit ? sizes.parity_bits : 1, chance));
    log_none += words * std::log1p(-std::min(std::exp(log_past), 1.0));
  });
  return std::abs(std::expm1(log_none));
}

}  // namespace

// The words within the radius of one codeword, over the q^(n − k) words that there are for each.
double log10_miscorrection(const Framing& framing, std::size_t radius) noexcept {
  if (framing.is_layered()) return std::numeric_limits<double>::quiet_NaN();
  const Code& code = framing.code();
  double worst = kNothing;
  for_each_size(framing, [&](const WordSizes& sizes, double) {
    const auto errors = [&](std::size_t symbols, std::size_t bits) {
      return Binomial{symbols, std::log(std::min(code.q(), 1U << bits) - 1), 0};
    };
    const double near = log_at_most(std::min(radius, code.n()), errors(sizes.message, sizes.message_bits),
                                    errors(sizes.parity, sizes.parity_bits));
    worst = std::max(worst, near - static_cast<double>(sizes.parity) * std::log(code.q()));
  });
  return std::min(0.0, worst / std::numbers::ln10);
}

double frame_error_rate(const Framing& framing, std::size_t radius, double flip_rate) noexcept {
  if (!std::has_single_bit(framing.code().q())) return std::numeric_limits<double>::quiet_NaN();
  return any_word_past(framing, std::min(radius, framing.code().n()), flip_rate, true);
}

double frame_erasure_rate(const Framing& framing, double erasure_rate) noexcept {
  return any_word_past(framing, framing.code().r(), erasure_rate, false);
}

double noise_deviation(const Framing& framing, double ebn0) noexcept {
  const double rate = static_cast<double>(detail::count_bits(framing.used_in_message())) /
                      static_cast<double>(detail::count_bits(framing.used_in_frame()));
  return 1 / std::sqrt(2 * rate * std::pow(10, ebn0 / 10));
}

double gaussian_flip_rate(const Framing& framing, double ebn0) noexcept {
  return std::erfc(1 / noise_deviation(framing, ebn0) / std::numbers::sqrt2) / 2;
}

}  // namespace alternant
