#include "lib/frames/evidence.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace alternant::detail {
namespace {

// The logarithm of the number of patterns with up to 0, 1, 2 ... errors, in turn.
class ErrorPatterns {
 public:
  ErrorPatterns(std::size_t units, std::size_t unit_bits) : units_(units), values_((1U << unit_bits) - 1) {}

  double log2() const { return all_; }
  void add_error() {
    if (errors_ == units_) return;
    ++errors_;
    heaviest_ +=
        std::log2(values_ * static_cast<double>(units_ + 1 - errors_) / static_cast<double>(errors_));
    all_ = std::max(all_, heaviest_) + std::log2(1 + std::exp2(-std::abs(all_ - heaviest_)));
  }

 private:
  std::size_t units_;
  double values_;
  std::size_t errors_ = 0;
  double heaviest_ = 0;
  double all_ = 0;
};

}  // namespace

double evidence_of(double checked, std::size_t units, std::size_t unit_bits, std::size_t errors) {
  ErrorPatterns patterns(units, unit_bits);
  for (; errors > 0 && patterns.log2() < checked; --errors) patterns.add_error();
  return std::max(checked - patterns.log2(), 0.0);
}

std::vector<double> evidence_by_errors(double checked, std::size_t units, std::size_t unit_bits,
                                       std::size_t most) {
  std::vector<double> all;
  for (ErrorPatterns patterns(units, unit_bits); all.size() <= most; patterns.add_error())
    all.push_back(std::max(checked - patterns.log2(), 0.0));
  return all;
}

std::vector<double> evidence_by_errors(const Code& code, std::size_t symbols) {
  const std::size_t bits = std::countr_zero(code.q());
  return evidence_by_errors(static_cast<double>((code.n() - code.k()) * bits), symbols, bits, code.t());
}

WordEvidence::WordEvidence(const Framing& framing, std::size_t checked_bits)
    : symbol_bits_(framing.is_layered() ? framing.symbol_bits(0, 0) : std::countr_zero(framing.code().q())) {
  const Code& code = framing.code();
  std::size_t longest = 0;
  for (std::size_t word = 0; word < framing.words(); ++word)
    longest = std::max(longest, framing.symbols(word));
  const std::size_t parity = framing.is_layered() ? 0 : (code.n() - code.k()) * symbol_bits_;
  const double checked =
      static_cast<double>(parity) + static_cast<double>(checked_bits) / static_cast<double>(framing.words());
  by_errors_ = evidence_by_errors(checked, longest, symbol_bits_,
                                  framing.is_layered() ? checked_bits / symbol_bits_ : code.t());
}

double WordEvidence::of(std::span<const Outcome> words) const {
  double sum = 0;
  for (const Outcome& word : words) sum += word.changed < by_errors_.size() ? by_errors_[word.changed] : 0;
  return sum;
}

double WordEvidence::of_differences(std::size_t words, std::span<const std::uint8_t> received,
                                    std::span<const std::uint8_t> decoded,
                                    std::span<const std::uint8_t> erased) const {
  std::size_t wrong_bits = 0;
  std::size_t wrong_bytes = 0;
  std::size_t lost_bits = 0;
  for (std::size_t i = 0; i < received.size(); ++i) {
    const std::uint8_t flags = erased.empty() ? 0 : erased[i];
    // A flag loses its whole symbol.
    const std::uint8_t lost = flags != 0 && symbol_bits_ > 1 ? 0xff : flags;
    const auto wrong = static_cast<std::uint8_t>((received[i] ^ decoded[i]) & ~lost);
    wrong_bits += std::popcount(wrong);
    wrong_bytes += wrong != 0 ? 1 : 0;
    lost_bits += std::popcount(lost);
  }
  const double checked = static_cast<double>(words) * of_clean_word() - static_cast<double>(lost_bits);
  return std::max(evidence_of(checked, 8 * received.size(), 1, wrong_bits),
                  evidence_of(checked, received.size(), 8, wrong_bytes));
}

}  // namespace alternant::detail
