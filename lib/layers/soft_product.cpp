#include "lib/layers/soft_product.hpp"

#include <bit>

#include "lib/field/integers.hpp"

namespace alternant::detail {

SoftProduct::SoftProduct(const Stack& stack, const SoftOptions& options)
    : stack_(&stack), turbo_(stack.codes[0]->code, stack.codes[1]->code, options) {
  if (options.min_margin != 0) throw Error("turbo knows no margin; add a crc to make wrong answers rarer");
  const FrameTables& rows = *stack.codes[0];
  for (std::size_t word = 0; word < rows.layout.words; ++word) {
    for (std::size_t symbol = 0; symbol < rows.code.n(); ++symbol) {
      if (1U << rows.placement.symbol_bits(word, symbol) < rows.code.q())
        throw Error("turbo needs a width that holds every bit of a symbol");
      for (std::size_t bit = std::countr_zero(rows.code.q()); bit-- > 0;)
        places_.push_back(static_cast<std::uint32_t>(rows.placement.place(word, symbol, bit)));
    }
  }
  count_ = places_.size();
  if (stack.mask.empty() && std::ranges::is_sorted(places_) && places_.back() + 1 == count_) places_.clear();
  llrs_.resize(places_.size());
  bits_.resize(divide_up(count_, 8));
}

bool SoftProduct::decode(const float* llrs, std::uint8_t* frame) {
  const Stack& stack = *stack_;
  for (std::size_t i = 0; i < places_.size(); ++i) {
    const bool is_masked = !stack.mask.empty() && Bits(stack.mask.data(), stack.order).get(places_[i]);
    llrs_[i] = is_masked ? -llrs[places_[i]] : llrs[places_[i]];
  }
  if (!turbo_.decode({places_.empty() ? llrs : llrs_.data(), count_}, bits_)) return false;
  if (places_.empty()) copy_bits({bits_.data(), Order::msb}, 0, {frame, stack.order}, 0, count_);
  for (std::size_t i = 0; i < places_.size(); ++i)
    Bits(frame, stack.order).set(places_[i], Bits(bits_.data(), Order::msb).get(i));
  return true;
}

}  // namespace alternant::detail
