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
// The last step is Barrett's. With a modulus of degree d, the sum is top·x^d plus lower terms, which cannot
// change the quotient. The reciprocal is x^(d + 64)/modulus, rounded down. Polynomials have no carries, so
// the quotient that it gives is exact, and needs none of the corrections that integers do.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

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
    const std::uint64_t top = multiply_words<4>(0, 0, remainder);
    // The reciprocal's leading x^64, which is not stored, gives `top` itself.
    const std::uint64_t quotient = top ^ S::multiply_words(top, division_.reciprocal)[1];
    std::uint64_t carry = 0;
    for (std::size_t w = 0; w < division_.words; ++w) {
      const auto [low, high] = S::multiply_words(quotient, division_.modulus[w]);
      remainder[w] ^= low ^ std::exchange(carry, high);
    }
  }

 private:
  using Vector = typename S::Vector;
  static constexpr std::size_t kChunks = S::kBytes / 8;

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

  static Vector products(Vector chunks, const std::uint64_t* powers) {
    const Vector constants = S::load(powers);
    return S::bit_xor(S::multiply_even(chunks, constants), S::multiply_odd(chunks, constants));
  }

  // The sum's words from `word` on, kWords at a time. Returns the one that overflows.
  template <std::size_t kWords>
  std::uint64_t multiply_words(std::size_t word, std::uint64_t carry, std::uint64_t* sum) const {
    const std::size_t stride = division_.stride;
    for (; word + kWords <= division_.words; word += kWords) {
      const std::uint64_t* powers = division_.powers + (word + 1) * stride - vectors_ * kChunks;
      Vector sums[kWords];
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w)
        sums[w] = has_head_ ? products(head_, powers + w * stride - kChunks) : S::zero();
      for (std::size_t i = 0; i < vectors_; ++i) {
        const Vector v = chunks(body_ + i * S::kBytes);
        ALTERNANT_UNROLL
        for (std::size_t w = 0; w < kWords; ++w)
          sums[w] = S::bit_xor(sums[w], products(v, powers + w * stride + i * kChunks));
      }
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w) {
        const auto [low, high] = S::sum_products(sums[w]);
        sum[word + w] = low ^ std::exchange(carry, high);
      }
    }
    if constexpr (kWords > 1) return multiply_words<kWords / 2>(word, carry, sum);
    return carry;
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
