#include "lib/soft/binary_image.hpp"

#include <alternant/error.hpp>

#include <bit>
#include <string>
#include <utility>

#include "lib/field/integers.hpp"
#include "lib/soft/row_space.hpp"

namespace alternant::detail {

bool BinaryImage::suits(const Description& code) {
  const std::size_t bits = std::countr_zero(code.alphabet.q());
  return bits > 0 && code.n() * bits <= kMaxBits && (code.n() - code.k) * bits <= kMaxChecks;
}

BinaryImage::BinaryImage(const Description& code) : symbol_bits_(std::countr_zero(code.alphabet.q())) {
  if (symbol_bits_ == 0) {
    throw Error("osd needs symbols that are made of bits, and q=" + std::to_string(code.alphabet.q()) +
                " is no power of 2: use the method trials");
  }
  const std::size_t bits = code.n() * symbol_bits_;
  const std::size_t parity_bits = (code.n() - code.k) * symbol_bits_;
  if (!suits(code)) {
    throw Error("the code is too large for osd, whose work grows exponentially: a word has " +
                std::to_string(bits) + " bits and " + std::to_string(parity_bits) +
                " of them are parity, where the limits are " + std::to_string(kMaxBits) + " and " +
                std::to_string(kMaxChecks) + "; use chase or trials");
  }

  std::vector<Element> terms(bits);  // What each bit adds to the syndrome in hand.
  for (std::size_t i = 0; i < bits; ++i) {
    const auto symbol = static_cast<Element>(1U << (symbol_bits_ - 1 - i % symbol_bits_));
    terms[i] = code.field.multiply(code.alphabet.to_element(symbol), code.multipliers[i / symbol_bits_]);
  }
  columns_.resize(bits);
  // Every bit of every syndrome is a binary check. In a subfield code most are sums of others, and are
  // dropped.
  RowSpace space;
  for (std::size_t syndrome = 0; syndrome < code.r && checks() < parity_bits; ++syndrome) {
    for (unsigned bit = 0; bit < code.field.m() && checks() < parity_bits; ++bit) {
      RowSpace::Row row(divide_up(bits, 64));
      for (std::size_t i = 0; i < bits; ++i)
        row[i / 64] |= static_cast<std::uint64_t>(terms[i] >> bit & 1) << i % 64;
      if (!space.extend(std::move(row))) continue;
      for (std::size_t i = 0; i < bits; ++i)
        columns_[i][checks() / 64] |= static_cast<std::uint64_t>(terms[i] >> bit & 1) << checks() % 64;
      checks_.push_back({static_cast<std::uint16_t>(syndrome), static_cast<std::uint16_t>(bit)});
    }
    for (std::size_t i = 0; i < bits; ++i)
      terms[i] = code.field.multiply(terms[i], code.support[i / symbol_bits_]);
  }
}

Checks BinaryImage::syndrome(const Element* syndromes) const {
  Checks failed{};
  for (std::size_t i = 0; i < checks(); ++i)
    failed[i / 64] |= static_cast<std::uint64_t>(syndromes[checks_[i].syndrome] >> checks_[i].bit & 1)
                      << i % 64;
  return failed;
}

}  // namespace alternant::detail
