#include "lib/soft/free_codewords.hpp"

#include <bit>

namespace alternant::detail {

FreeCodewords::FreeCodewords(const Description& code, std::size_t reach)
    : code_(&code), reach_(reach), width_(std::min(code.r, kMostSyndromes)) {
  const std::size_t most = std::min((code.n() - code.k) * std::countr_zero(code.alphabet.q()), kMostErrors);
  rows_.resize(most * width_);
  pivots_.reserve(most);
}

bool FreeCodewords::is_independent(std::size_t position, Element error) {
  if (pivots_.size() * width_ == rows_.size()) return false;
  const GaloisField& field = code_->field;
  Element* const row = &rows_[pivots_.size() * width_];
  row[0] = field.multiply(code_->alphabet.to_element(error), code_->multipliers[position]);
  for (std::size_t i = 1; i < width_; ++i) row[i] = field.multiply(row[i - 1], code_->support[position]);

  const Element* earlier = rows_.data();
  for (const Pivot& pivot : pivots_) {
    if ((row[pivot.syndrome] & pivot.bit) != 0) {
      for (std::size_t i = 0; i < width_; ++i) row[i] ^= earlier[i];
    }
    earlier += width_;
  }
  const Element* const first =
      std::find_if(row, row + width_, [](Element syndrome) { return syndrome != 0; });
  if (first == row + width_) return false;
  pivots_.push_back({static_cast<std::uint16_t>(first - row), std::bit_floor(*first)});
  return true;
}

bool FreeCodewords::may_exist(const SoftInput& input) {
  const std::size_t symbols = input.symbols();
  std::size_t doubtful = 0;
  for (std::size_t symbol = 0; symbol < symbols; ++symbol)
    doubtful += input.free_errors(symbol).empty() ? 0 : 1;
  if (doubtful <= reach_) return false;

  // Where q is odd there are no rows, so nothing counts as independent.
  pivots_.clear();
  for (std::size_t symbol = 0; symbol < symbols; ++symbol) {
    for (const Element error : input.free_errors(symbol).by_top_bit) {
      if (error != 0 && !is_independent(code_->n() - symbols + symbol, error)) return true;
    }
  }
  return false;
}

}  // namespace alternant::detail
