#include "lib/soft/soft_input.hpp"

#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

namespace alternant::detail {
namespace {

constexpr float kImpossible = -std::numeric_limits<float>::infinity();

template <std::ranges::range Values, std::regular_invocable<std::ranges::range_value_t<Values>> Confidence>
double mean_of_finite(const Values& values, Confidence confidence_of) {
  const auto is_finite = [](float confidence) { return confidence < -kImpossible; };
  const auto finite = std::ranges::count_if(values, is_finite, confidence_of);
  const double total =
      std::transform_reduce(values.begin(), values.end(), 0.0, std::plus{}, [&](const auto& value) {
        const float confidence = std::invoke(confidence_of, value);
        return is_finite(confidence) ? double{confidence} : 0;
      });
  return total == 0 ? 1 : total / static_cast<double>(finite);
}

}  // namespace

double Confidences::cost(std::size_t symbol, Element error) const {
  if (bits_ == 1) return values_[symbol];
  double cost = 0;
  for (unsigned wrong = error; wrong != 0; wrong &= wrong - 1)
    cost += values_[symbol * bits_ + bits_ - 1 - std::countr_zero(wrong)];
  return cost;
}

void Confidences::list_second_choices(SecondChoice* list) const {
  const std::size_t count = symbols();
  for (std::uint32_t symbol = 0; symbol < count; ++symbol) {
    const float* bits = &values_[symbol * bits_];
    std::size_t weakest = 0;
    for (std::size_t b = 1; b < bits_; ++b) weakest = bits[b] < bits[weakest] ? b : weakest;
    list[symbol] = {bits[weakest], symbol, static_cast<Element>(1U << (bits_ - 1 - weakest))};
  }
}

// An error is any set of bits but the empty one, so the sum is Π (1 + weight) − 1, built a bit at a time.
BySlope Confidences::error_weights(std::size_t symbol, const ChernoffBound& chernoff) const {
  BySlope sum{};
  for (const float confidence : values_.subspan(symbol * bits_, bits_)) {
    const BySlope& weights = chernoff.weights(confidence);
    ALTERNANT_BY_FOURS
    for (std::size_t s = 0; s < kSlopes; ++s) sum[s] += (1 + sum[s]) * weights[s];
  }
  return sum;
}

double Confidences::mean_confidence() const { return mean_of_finite(values_, std::identity{}); }

Likelihoods::Likelihoods(const Description& code) : code_(&code), is_listed_(code.alphabet.q()) {
  rows_.reserve(code.n());
}

// It is infinite only where there is no second choice, and never through overflow.
float Likelihoods::Row::gap() const {
  return next == kImpossible ? -kImpossible : std::min(most - next, std::numeric_limits<float>::max());
}

// An impossible entry is padding, and may name any symbol.
bool Likelihoods::lists_symbols_once(std::size_t symbol) {
  const std::span<const Element> listed = listed_.subspan(symbol * width_, width_);
  if (std::ranges::max(listed) >= code_->alphabet.q()) return false;
  bool once = true;
  for (std::size_t i = 0; i < width_; ++i) {
    if (values_[symbol * width_ + i] != kImpossible) once &= std::exchange(is_listed_[listed[i]], 1) == 0;
  }
  for (const Element entry : listed) is_listed_[entry] = 0;
  return once;
}

std::optional<Likelihoods::Row> Likelihoods::read_row(std::size_t symbol) {
  const std::span<const float> values = values_.subspan(symbol * width_, width_);
  Row row{
      .likeliest = 0, .second = 0, .most = kImpossible, .next = kImpossible, .least = values[0], .ties = 1};
  for (std::size_t i = 0; i < width_; ++i) {
    row.least = std::min(row.least, values[i]);
    if (values[i] <= row.next) continue;
    if (std::isnan(values[i])) return std::nullopt;
    row.next = values[i];
    row.second = listed_.empty() ? static_cast<Element>(i) : listed_[symbol * width_ + i];
    if (row.next > row.most) {
      std::swap(row.most, row.next);
      std::swap(row.likeliest, row.second);
    }
  }
  if (!std::isfinite(row.most) || (!listed_.empty() && !lists_symbols_once(symbol))) return std::nullopt;
  if (row.next == row.most)
    row.ties = row.least == row.most ? code_->alphabet.q() : std::ranges::count(values, row.most);
  return row;
}

Status Likelihoods::read(std::span<const float> values, std::span<const Element> listed,
                         std::size_t symbols) {
  values_ = values;
  listed_ = listed;
  width_ = values.size() / symbols;
  rows_.clear();
  const double symbol_bits = std::log2(code_->alphabet.q());
  double unknown_symbols = 0;
  for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
    const std::optional<Row> row = read_row(symbol);
    if (!row) return Status::bad_symbol;
    rows_.push_back(*row);
    if (row->ties > 1) unknown_symbols += std::log2(row->ties) / symbol_bits;
  }
  // A list says only that the others are less likely than its last. How much less is a guess, in its scale.
  if (!listed.empty()) unlisted_penalty_ = 2 * mean_confidence();
  // If the ties leave more open than the parity can settle, several codewords cost nothing.
  const bool ambiguous = unknown_symbols > static_cast<double>(code_->n() - code_->k) + 1e-6;
  return ambiguous ? Status::uncorrectable : Status::clean;
}

double Likelihoods::cost(std::size_t symbol, Element error) const {
  const Row& row = rows_[symbol];
  const Element sent = code_->field.subtract(row.likeliest, error);
  const float* values = &values_[symbol * width_];
  if (listed_.empty()) return double{row.most} - values[sent];
  for (std::size_t i = 0; i < width_; ++i) {
    if (listed_[symbol * width_ + i] == sent && values[i] != kImpossible) return double{row.most} - values[i];
  }
  return cost_of_unlisted(row);
}

void Likelihoods::list_second_choices(SecondChoice* list) const {
  for (std::uint32_t symbol = 0; symbol < rows_.size(); ++symbol) {
    const Row& row = rows_[symbol];
    list[symbol] = {row.gap(), symbol, code_->field.subtract(row.likeliest, row.second)};
  }
}

BySlope Likelihoods::error_weights(std::size_t symbol, const ChernoffBound& chernoff) const {
  const Row& row = rows_[symbol];
  BySlope sum = chernoff.weights(cost_of_unlisted(row));
  for (float& weight : sum) weight *= static_cast<float>(code_->alphabet.q() - width_);
  for (const float value : values_.subspan(symbol * width_, width_)) {
    const BySlope& weights = chernoff.weights(double{row.most} - value);
    ALTERNANT_BY_FOURS
    for (std::size_t s = 0; s < kSlopes; ++s) sum[s] += weights[s];
  }
  // The likeliest symbol is no error.
  for (float& weight : sum) weight -= 1;
  return sum;
}

double Likelihoods::mean_confidence() const { return mean_of_finite(rows_, &Row::gap); }

}  // namespace alternant::detail
