#include "lib/soft/reliable_basis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace alternant::detail {

ReliableBasis::ReliableBasis(const BinaryImage& image, const PatternKernels& kernels)
    : image_(&image),
      kernels_(&kernels),
      words_(divide_up(image.checks(), 64)),
      stride_(round_up(image.bits() + 1, kColumnBlock)),
      sorted_(image.bits()),
      half_sorted_(image.bits()),
      matrix_(words_ * stride_),
      pivots_(image.checks()),
      is_weak_(image.bits()),
      weak_(image.checks()),
      strong_(image.bits()),
      columns_(image.bits() + 1) {}

// A radix sort in two passes, which has no branch to mispredict. Floats that are not negative are in the
// order of their bits, so the key is the exponent and the top 8 bits of the fraction.
std::span<const ReliableBasis::Bit> ReliableBasis::sort(std::span<const float> confidences) {
  missing_bits_ = image_->bits() - confidences.size();
  sorted_.resize(confidences.size());
  std::array<std::uint16_t, 256> low{};
  std::array<std::uint16_t, 256> high{};
  for (std::size_t i = 0; i < confidences.size(); ++i) {
    const auto key = static_cast<std::uint16_t>(std::bit_cast<std::uint32_t>(confidences[i]) >> 15);
    sorted_[i] = {confidences[i], static_cast<std::uint16_t>(i), key};
    ++low[key % 256];
    ++high[key / 256];
  }
  std::uint16_t below_low = 0;
  std::uint16_t below_high = 0;
  for (std::size_t digit = 0; digit < 256; ++digit) {
    below_low += std::exchange(low[digit], below_low);
    below_high += std::exchange(high[digit], below_high);
  }
  for (const Bit& bit : sorted_) half_sorted_[low[bit.key % 256]++] = bit;
  for (const Bit& bit : std::span(half_sorted_).first(sorted_.size())) sorted_[high[bit.key / 256]++] = bit;
  while (!sorted_.empty() && std::isinf(sorted_.back().confidence)) sorted_.pop_back();
  return sorted_;
}

Checks ReliableBasis::reduced(std::size_t column) const {
  Checks checks{};
  for (std::size_t w = 0; w < kMaxColumnWords; ++w)
    checks[w] = w < words_ ? matrix_[w * stride_ + column] : 0;
  return checks;
}

bool ReliableBasis::solve(const Checks& failed, std::size_t most) {
  const std::size_t count = std::min(sorted_.size(), most);
  for (std::size_t w = 0; w < words_; ++w) {
    std::uint64_t* words = &matrix_[w * stride_];
    for (std::size_t j = 0; j < count; ++j) words[j] = image_->column(missing_bits_ + sorted_[j].index)[w];
    words[count] = failed[w];
  }
  kernels_->eliminate({.matrix = matrix_.data(),
                       .rows = image_->checks(),
                       .stride = stride_,
                       .count = count,
                       .end = count + 1,
                       .pivots = pivots_.data()});

  const Checks left = reduced(count);
  bool solvable = true;
  for (std::size_t row = 0; row < weak_.size(); ++row) {
    if (pivots_[row] == kNoColumn) {
      weak_[row] = {};
      // Only certain bits take part in this check, so it must hold already.
      solvable &= (left[row / 64] >> row % 64 & 1) == 0;
    } else {
      weak_[row] = sorted_[pivots_[row]];
      is_weak_[pivots_[row]] = 1;
    }
  }
  strong_.clear();
  for (std::size_t j = 0; j < count; ++j) {
    if (std::exchange(is_weak_[j], 0) != 0) continue;
    columns_[strong_.size()] = reduced(j);
    strong_.push_back(sorted_[j]);
  }
  columns_[strong_.size()] = left;
  return solvable;
}

}  // namespace alternant::detail
