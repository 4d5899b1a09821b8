// Where each degree of a secret word lies, and how its symbol is stored. Degrees and sizes are public.
//
// With the highest degree first it is the embedded decoder's word. That one's maps of bytes are tables, which
// a secret must not index, so only their columns are used here.
#pragma once

#include <alternant/embedded/word.hpp>
#include <alternant/secret/vector.hpp>

namespace alternant::secret {

/// Which end of the word comes first in memory.
enum class Order {
  highest_first,  ///< The message and then the parity, as everywhere else in the library.
  lowest_first,   ///< Position j holds the coefficient of x^j, so the parity comes first, as in HQC.
};

}  // namespace alternant::secret

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

using embedded::detail::Description;

template <Description kCode, Order kOrder>
class WordForm {
  using Form = embedded::detail::Form<kCode>;
  static constexpr size_t kPerUnit = Form::kPerUnit;
  static constexpr bool kHighestFirst = kOrder == Order::highest_first;
  static_assert(
      kHighestFirst || (!kCode.complemented && Form::kParitySize == Form::kRemainderSize),
      "nand_mask, and the spare bytes of linux_parity, are only for words with the highest degree first");

 public:
  using Unit = typename Form::Unit;
  static constexpr size_t kMaxSize =
      kHighestFirst ? Form::kMessageSize + Form::kParitySize : (kCode.n + kPerUnit - 1) / kPerUnit;
  // That of a word with some message.
  static constexpr size_t kMinSize = (kHighestFirst ? Form::kParitySize : Form::kChecks / kPerUnit) + 1;

  explicit WordForm(size_t size)
      : end_(kHighestFirst ? kPerUnit * (size - Form::kParitySize) + Form::kChecks : kPerUnit * size) {}

  // How many degrees the word has.
  size_t length() const { return end_ < kCode.n ? end_ : kCode.n; }

  // It may lie outside the field.
  Element read(const Unit* word, size_t degree) const {
    const Unit unit = word[position(degree) / kPerUnit];
    if constexpr (kCode.binary) return (unit ^ Form::kMask) >> shift(degree) & 1;
    if constexpr (kCode.dual) return map<Form::kFromStored>(unit);
    return unit;
  }

  void add(Unit* word, size_t degree, Element value) const {
    if constexpr (kCode.binary) value = static_cast<Element>(value << shift(degree));
    if constexpr (kCode.dual) value = map<Form::kToStored>(value);
    word[position(degree) / kPerUnit] ^= static_cast<Unit>(value);
  }

 private:
  size_t position(size_t degree) const { return kHighestFirst ? end_ - 1 - degree : degree; }
  size_t shift(size_t degree) const {
    return kCode.reversed ? position(degree) % 8 : 7 - position(degree) % 8;
  }

  template <const embedded::detail::ByteMap& kMap>
  static Element map(uint32_t byte) {
    uint32_t image = 0;
    for (size_t i = 0; i < 8; ++i) image ^= mask_of_bit(byte, i) & kMap(1U << i);
    return static_cast<Element>(image);
  }

  size_t end_;  // The position after the last symbol.
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
