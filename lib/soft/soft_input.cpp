#include "lib/soft/soft_input.hpp"

#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>

namespace alternant::detail {
namespace {

constexpr float kCertain = std::numeric_limits<float>::infinity();
constexpr float kImpossible = -kCertain;

// A counter as wide as a float lets the loop be vectorised.
std::uint32_t count_below(std::span<const float> values, float limit) {
  std::uint32_t count = 0;
  for (const float value : values) count += value < limit ? 1 : 0;
  return count;
}

}  // namespace

double SoftInput::mean_confidence() const {
  const std::span<const float> values = confidences();
  const double total = std::transform_reduce(values.begin(), values.end(), 0.0, std::plus{}, [](float value) {
    return value < kCertain ? double{value} : 0;
  });
  return total == 0 ? 1 : total / count_below(values, kCertain);
}

// Bisects on the float's exponent and the top four bits of its fraction, which is faster than selecting.
double SoftInput::edge_confidence(std::size_t parity) const {
  const std::span<const float> values = confidences();
  const std::size_t rank =
      std::min<std::size_t>(parity * (values.size() / symbols()) + 1, count_below(values, kCertain));
  std::uint32_t edge = 0;
  for (std::uint32_t bit = 1U << 30; bit >= 1U << 19; bit >>= 1) {
    if (count_below(values, std::bit_cast<float>(edge | bit)) < rank) edge |= bit;
  }
  return edge == 0 ? mean_confidence() : std::bit_cast<float>(edge);
}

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
  for (float& weight : sum) weight *= static_cast<float>(ways_);
  return sum;
}

ErrorBasis Confidences::free_errors(std::size_t symbol) const {
  ErrorBasis basis;
  for (std::size_t b = 0; b < bits_; ++b) {
    if (values_[symbol * bits_ + bits_ - 1 - b] != 0) continue;
    for (unsigned error = 1; error <= ways_; error *= 2) basis.add(static_cast<Element>(error << b));
  }
  return basis;
}

void Confidences::count_patterns(PatternCount& count) const {
  for (const float confidence : values_) {
    count.add_errors(confidence, ways_);
    count.end_part();
  }
}

std::size_t Confidences::open_symbols() const {
  if (count_below(values_, kCertain) == values_.size()) return symbols();
  std::size_t open = 0;
  for (std::size_t first = 0; first < values_.size(); first += bits_)
    open += count_below(values_.subspan(first, bits_), kCertain) == bits_ ? 1 : 0;
  return open;
}

Likelihoods::Likelihoods(const Description& code) : code_(&code), is_listed_(code.alphabet.q()) {
  rows_.reserve(code.n());
  gaps_.reserve(code.n());
}

// It is infinite only where there is no second choice, and never through overflow.
float Likelihoods::Row::gap() const {
  if (next == kImpossible) return kCertain;
  return std::min(most - next, std::numeric_limits<float>::max());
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
    row.second = entry(symbol, i);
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

bool Likelihoods::read(std::span<const float> values, std::span<const Element> listed, std::size_t symbols) {
  values_ = values;
  listed_ = listed;
  width_ = values.size() / symbols;
  rows_.clear();
  gaps_.clear();
  tied_ = 0;
  unknown_ = 0;
  for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
    const std::optional<Row> row = read_row(symbol);
    if (!row) return false;
    rows_.push_back(*row);
    gaps_.push_back(row->gap());
    if (row->ties == 1) continue;
    ++tied_;
    unknown_ += std::log2(row->ties) / std::log2(code_->alphabet.q());
  }
  // A list says only that the others are less likely than its last. How much less is a guess, in its scale.
  if (!listed.empty()) unlisted_penalty_ = 2 * mean_confidence();
  return true;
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
    list[symbol] = {gaps_[symbol], symbol, code_->field.subtract(row.likeliest, row.second)};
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

ErrorBasis Likelihoods::free_errors(std::size_t symbol) const {
  const Row& row = rows_[symbol];
  ErrorBasis basis;
  for (std::size_t i = 0; row.ties > 1 && i < width_; ++i) {
    if (values_[symbol * width_ + i] == row.most)
      basis.add(code_->field.subtract(row.likeliest, entry(symbol, i)));
  }
  return basis;
}

void Likelihoods::count_patterns(PatternCount& count) const {
  const std::size_t unlisted = code_->alphabet.q() - width_;
  for (std::size_t symbol = 0; symbol < rows_.size(); ++symbol) {
    const Row& row = rows_[symbol];
    for (std::size_t i = 0; i < width_; ++i) {
      if (entry(symbol, i) != row.likeliest)
        count.add_errors(double{row.most} - values_[symbol * width_ + i], 1);
    }
    if (unlisted > 0) count.add_errors(cost_of_unlisted(row), static_cast<double>(unlisted));
    count.end_part();
  }
}

std::size_t Likelihoods::open_symbols() const {
  return rows_.size() - std::ranges::count(rows_, kImpossible, &Row::least);
}

}  // namespace alternant::detail
