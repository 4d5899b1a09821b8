// A binary polynomial's remainder by carry-less multiplication. Each 64-bit chunk is multiplied by the
// remainder of its power of x, so no product waits for another, and one Barrett step reduces their sum.
// It is the folding and the reduction of Gopal and others, "Fast CRC computation for generic polynomials
// using PCLMULQDQ instruction" (Intel, 2009), with a constant for every chunk and a modulus of many words.
//
// For a modulus of two words, where P(i) is the remainder that chunk i would leave if it were 1:
//
//     message            │ 0 0 head │ chunk 1  │ chunk 2  │ chunk 3  │     one vector of several
//     word 0 of P(i)     │    ×     │    ×     │    ×     │    ×     │ ──► sums[0]
//     word 1 of P(i)     │    ×     │    ×     │    ×     │    ×     │ ──► sums[1]
//
//     sums[0]                       │   high   │   low    │     its products of 128 bits, added across
//     sums[1]            │   high   │   low    │
//                        ──────────────────────────────────
//     their sum          │   top    │  word 1  │  word 0  │
//     quotient·modulus   │   top    │    .     │    .     │     quotient = top·reciprocal / x^64
//                        ──────────────────────────────────
//     remainder                     │  word 1  │  word 0  │
//
// Carry-less products are slow, and Winograd's form of an inner product (1968) needs only half of them. For
// a pair of chunks a, a′ and a word of their constants b, b′:
//
//     a·b + a′·b′ = (a + b′)·(a′ + b) + a·a′ + b·b′
//
// The second term serves all words, and the third is in a table.
//
// The last step is Barrett's. With a modulus of degree d, the sum is top·x^d plus lower terms, which cannot
// change the quotient. The reciprocal is x^(d + 64)/modulus, rounded down. Polynomials have no carries, so
// the quotient that it gives is exact, and needs none of the corrections that integers do.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <CarrylessSimd S>
void reduce(const Division& division, std::uint64_t top, std::uint64_t* remainder) {
  // The reciprocal's leading x^64, which is not stored, gives `top` itself.
  const std::uint64_t quotient = top ^ S::multiply_words(top, division.reciprocal)[1];
  std::uint64_t carry = 0;
  for (std::size_t w = 0, words = division.words; w < words; ++w) {
    const auto [low, high] = S::multiply_words(quotient, division.modulus[w]);
    remainder[w] ^= low ^ std::exchange(carry, high);
  }
}

template <CarrylessSimd S, bool kLowBitFirst>
class Divider {
 public:
  // The product with 0x0101 puts the byte `flip` in both halves of an element.
  Divider(const Division& division, const std::uint8_t* message, std::size_t bytes, std::uint8_t first_byte)
      : flip_(S::repeat_element(static_cast<Element>(division.flip * 0x101))), division_(division) {
    // Vectors are counted from the message's end, so only the first can be incomplete.
    const std::size_t head_bytes = first_byte == 0xff ? bytes % S::kBytes : (bytes - 1) % S::kBytes + 1;
    body_ = message + head_bytes;
    vectors_ = (bytes - head_bytes) / S::kBytes;
    has_head_ = head_bytes != 0;
    head_ = S::zero();
    if (has_head_) {
      std::array<std::uint8_t, S::kBytes> head;
      head.fill(division.flip);
      std::uint8_t* start = head.data() + S::kBytes - head_bytes;
      std::memcpy(start, message, head_bytes);
      *start = static_cast<std::uint8_t>((*message & first_byte) | (division.flip & ~first_byte));
      head_ = chunks(head.data());
    }
  }

  void divide(std::uint64_t* remainder) const {
    const std::uint64_t* surplus =
        division_.surpluses + (vectors_ + (has_head_ ? 1 : 0)) * kChunks / 2 * (division_.words + 1);
    Sum sum{remainder, surplus, S::zero()};
    multiply_rows<true>(0, sum);
    for (std::size_t row = kMostRows; row <= division_.words; row += kMostRows)
      multiply_rows<false>(row, sum);
    reduce<S>(division_, sum.carry ^ surplus[division_.words], remainder);
  }

 private:
  using Vector = typename S::Vector;
  static constexpr std::size_t kChunks = S::kBytes / 8;
  static constexpr std::size_t kMostRows = 5;
  struct Sum {
    std::uint64_t* words;
    const std::uint64_t* surplus;
    Vector shared;
    std::uint64_t carry = 0;
  };

  // The message's bytes as 64-bit polynomials, whose highest term is the first bit.
  Vector chunks(const std::uint8_t* bytes) const {
    static constexpr std::uint8_t kBackwards[16] = {7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8};
    // These reverse a byte's bits: abcd'efgh looks up 0000'dcba by its high nibble, and hgfe'0000 by its low.
    static constexpr std::uint8_t kMirrorHigh[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    static constexpr std::uint8_t kMirrorLow[16] = {0,  128, 64, 192, 32, 160, 96,  224,
                                                    16, 144, 80, 208, 48, 176, 112, 240};
    const Vector v = S::lookup(S::bit_xor(S::load(bytes), flip_), S::repeat_table(kBackwards));
    if constexpr (!kLowBitFirst) return v;
    return S::bit_xor(S::lookup(S::repeat_table(kMirrorLow), S::low_nibbles(v)),
                      S::lookup(S::repeat_table(kMirrorHigh), S::high_nibbles(v)));
  }

  // Row 0 of the table is zeros, and so gives the second term. Each other row gives a word of the sum.
  template <bool kIsFirst, std::size_t kRows = kMostRows>
  void multiply_rows(std::size_t first, Sum& sum) const {
    if constexpr (kRows > (kIsFirst ? 2 : 1)) {
      if (first + kRows > division_.words + 1) return multiply_rows<kIsFirst, kRows - 1>(first, sum);
    }
    const std::size_t stride = division_.stride;
    const std::uint64_t* powers = division_.powers + (first + 1) * stride - vectors_ * kChunks;
    const auto product = [&](Vector v, std::size_t row, const std::uint64_t* at) {
      return S::multiply_neighbours(kIsFirst && row == 0 ? v : S::bit_xor(v, S::load(at + row * stride)));
    };
    Vector rows[kRows];
    ALTERNANT_UNROLL
    for (std::size_t row = 0; row < kRows; ++row)
      rows[row] = has_head_ ? product(head_, row, powers - kChunks) : S::zero();
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Vector v = chunks(body_ + i * S::kBytes);
      ALTERNANT_UNROLL
      for (std::size_t row = 0; row < kRows; ++row)
        rows[row] = S::bit_xor(rows[row], product(v, row, powers + i * kChunks));
    }
    if constexpr (kIsFirst) sum.shared = rows[0];
    ALTERNANT_UNROLL
    for (std::size_t row = kIsFirst ? 1 : 0; row < kRows; ++row) {
      const auto [low, high] = S::sum_products(S::bit_xor(rows[row], sum.shared));
      const std::size_t word = first + row - 1;
      sum.words[word] = low ^ std::exchange(sum.carry, high) ^ sum.surplus[word];
    }
  }

  Vector flip_;
  Vector head_;
  Division division_;
  const std::uint8_t* body_;
  std::size_t vectors_;
  bool has_head_;
};

template <CarrylessSimd S>
[[gnu::flatten]] void divide(const Division& division, const std::uint8_t* message, std::size_t bytes,
                             std::uint8_t first_byte, std::uint64_t* remainder) {
  if (division.low_bit_first) return Divider<S, true>(division, message, bytes, first_byte).divide(remainder);
  Divider<S, false>(division, message, bytes, first_byte).divide(remainder);
}

}  // namespace alternant::detail
