// Products of 2×2 matrices of polynomials over GF(2), for Berlekamp-Massey on long sequences. Such a matrix
// is read as one polynomial in x^128, whose digits are small matrices, and Karatsuba's method works on those.
//
// A digit is 64 bytes, so a product of two digits is two products entry by entry, after shuffles:
//
//     a          │ a00 │ a10 │ a01 │ a11 │     b   │ b00 │ b10 │ b01 │ b11 │      128 bits each
//
//     term 0     │ a00 │ a10 │ a00 │ a10 │     ×   │ b00 │ b00 │ b01 │ b01 │
//     term 1     │ a01 │ a11 │ a01 │ a11 │     ×   │ b10 │ b10 │ b11 │ b11 │
//                ─────────────────────────
//     their sum  │ c00 │ c10 │ c01 │ c11 │
//
// The instruction multiplies 64 bits by 64, and costs as much as many additions. So Karatsuba's method goes
// all the way down. For entries l + h·x^64 and l′ + h′·x^64 it takes three products in place of four:
//
//                             │          low          │      l·l′
//                 │        middle         │                  (l + h)·(l′ + h′) + low + high
//     │         high          │                              h·h′
//     ─────────────────────────────────────────────────
//     │      product[1]       │      product[0]       │
#pragma once

#include "lib/kernels/target.hpp"

// After target.hpp, and inside the instruction set's region, on purpose.
#include <alternant/synthesis/karatsuba.hpp>

namespace alternant::detail {

template <Simd S>
struct BitDigits {
  static constexpr std::size_t kVectors = sizeof(BitDigit) / S::kBytes;
  typedef std::uint64_t Words ALTERNANT_VECTOR(S::kBytes);
  struct [[gnu::may_alias]] Digit {
    typename S::Vector parts[kVectors];
  };

  static Digit add(const Digit& a, const Digit& b) {
    Digit sum;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kVectors; ++i) sum.parts[i] = S::bit_xor(a.parts[i], b.parts[i]);
    return sum;
  }
  static Digit subtract(const Digit& a, const Digit& b) { return add(a, b); }
};

template <CarrylessSimd S>
class ByCarrylessMultiply : public BitDigits<S> {
 public:
  using Digit = typename BitDigits<S>::Digit;
  using BitDigits<S>::add;
  static constexpr std::size_t kCutoff = 4;

  static void multiply_short(const Digit* a, std::size_t a_size, const Digit* b, std::size_t b_size,
                             Digit* product) {
    if (a_size == b_size) {
      if (a_size == 4) return multiply_fixed<4>(a, b, product);
      if (a_size == 3) return multiply_fixed<3>(a, b, product);
      if (a_size == 2) return multiply_fixed<2>(a, b, product);
    }
    for (std::size_t i = 0; i < a_size + b_size; ++i) product[i] = Digit{};
    for (std::size_t i = 0; i < a_size; ++i) {
      for (std::size_t j = 0; j < b_size; ++j) {
        Digit term[2];
        multiply_fixed<1>(a + i, b + j, term);
        product[i + j] = add(product[i + j], term[0]);
        product[i + j + 1] = add(product[i + j + 1], term[1]);
      }
    }
  }

  static void correlate_bits(const BitDigit* a, const BitDigit* b, std::size_t size, BitDigit* sums,
                             BitDigit* scratch) {
    correlate(reinterpret_cast<const Digit*>(a), reinterpret_cast<const Digit*>(b), size,
              reinterpret_cast<Digit*>(sums), reinterpret_cast<Digit*>(scratch));
  }

  static void apply_steps(const std::uint64_t* m, std::uint64_t* c, std::uint64_t* b, std::size_t words) {
    std::uint64_t c_carry = 0;
    std::uint64_t b_carry = 0;
    for (std::size_t i = 0; i < words; ++i) {
      const auto cc = S::multiply_words(m[0], c[i]);
      const auto cb = S::multiply_words(m[2], b[i]);
      const auto bc = S::multiply_words(m[1], c[i]);
      const auto bb = S::multiply_words(m[3], b[i]);
      c[i] = cc[0] ^ cb[0] ^ c_carry;
      c_carry = cc[1] ^ cb[1];
      // A product has 127 bits, so x times it still fits.
      const std::uint64_t low = bc[0] ^ bb[0];
      b[i] = low << 1 ^ b_carry;
      b_carry = (bc[1] ^ bb[1]) << 1 | low >> 63;
    }
  }

 private:
  using Vector = typename S::Vector;
  using Words = typename BitDigits<S>::Words;
  static constexpr std::size_t kWords = S::kBytes / 8;

  // The middle product by Karatsuba's method transposed. Write ∘ for it, cut a in halves, and cut b in three
  // parts that overlap. Then three products of half the size do the work of four:
  //
  //     lower half   a0∘b0 + a1∘b1  =  a0∘(b0 + b1) + (a0 + a1)∘b1
  //     upper half   a0∘b1 + a1∘b2  =  a1∘(b1 + b2) + (a0 + a1)∘b1
  //
  // kSize is the size, or 0 if only `size` knows it.
  template <std::size_t kSize>
  [[gnu::always_inline]] static void correlate_halves(const Digit* a, const Digit* b, std::size_t size,
                                                      Digit* sums, Digit* scratch) {
    const std::size_t half = (size + 1) / 2;
    const std::size_t rest = size - half;
    Digit* const folded = scratch;
    Digit* const shared = scratch + half;
    scratch += 3 * half;
    for (std::size_t i = 0; i + 1 < half + std::max(half, 2 * rest); ++i) folded[i] = add(b[i], b[half + i]);
    correlate_part<(kSize + 1) / 2>(a, folded, half, sums, scratch);
    correlate_part<kSize / 2>(a + half, folded + half, rest, sums + 2 * half, scratch);
    for (std::size_t i = 0; i < half; ++i) folded[i] = i < rest ? add(a[i], a[half + i]) : a[i];
    correlate_part<(kSize + 1) / 2>(folded, b + half, half, shared, scratch);
    for (std::size_t i = 0; i < 2 * half; ++i) sums[i] = add(sums[i], shared[i]);
    for (std::size_t i = 0; i < 2 * rest; ++i) sums[2 * half + i] = add(sums[2 * half + i], shared[i]);
  }

  template <std::size_t kSize>
  [[gnu::always_inline]] static void correlate_part(const Digit* a, const Digit* b, std::size_t size,
                                                    Digit* sums, Digit* scratch) {
    if constexpr (kSize == 0) {
      correlate(a, b, size, sums, scratch);
    } else if constexpr (kSize == 1) {
      multiply_fixed<1>(a, b, sums);
    } else {
      Digit registers[2 * kSize];
      correlate_halves<kSize>(a, b, kSize, sums, registers);
    }
  }

  [[gnu::noinline]] static void correlate(const Digit* a, const Digit* b, std::size_t size, Digit* sums,
                                          Digit* scratch) {
    switch (size) {
      case 1: return correlate_part<1>(a, b, size, sums, scratch);
      case 2: return correlate_part<2>(a, b, size, sums, scratch);
      case 3: return correlate_part<3>(a, b, size, sums, scratch);
      case 4: return correlate_part<4>(a, b, size, sums, scratch);
      default: return correlate_halves<0>(a, b, size, sums, scratch);
    }
  }

  // karatsuba() for sizes known when compiling, so that it stays in registers.
  template <std::size_t kSize>
  [[gnu::always_inline]] static void multiply_fixed(const Digit* a, const Digit* b, Digit* product) {
    if constexpr (kSize == 1) {
      multiply_digits<0>(*a, *b, product, std::make_index_sequence<kWords>{});
    } else {
      constexpr std::size_t kHalf = (kSize + 1) / 2;
      Digit sums[2][kHalf];
      Digit outer[4 * kHalf]{};
      Digit middle[2 * kHalf];
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kHalf; ++i) {
        sums[0][i] = kHalf + i < kSize ? add(a[i], a[kHalf + i]) : a[i];
        sums[1][i] = kHalf + i < kSize ? add(b[i], b[kHalf + i]) : b[i];
      }
      multiply_fixed<kHalf>(sums[0], sums[1], middle);
      multiply_fixed<kHalf>(a, b, outer);
      multiply_fixed<kSize - kHalf>(a + kHalf, b + kHalf, outer + 2 * kHalf);
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kHalf; ++i) {
        const Digit shared = add(outer[kHalf + i], outer[2 * kHalf + i]);
        product[i] = outer[i];
        product[kHalf + i] = add(add(middle[i], outer[i]), shared);
        product[2 * kHalf + i] = add(add(middle[kHalf + i], outer[3 * kHalf + i]), shared);
        if (3 * kHalf + i < 2 * kSize) product[3 * kHalf + i] = outer[3 * kHalf + i];
      }
    }
  }

  // Which word of a, or of b, the term k of Σ a(row, k)·b(k, column) needs for this word of the product.
  template <bool kOfA>
  static constexpr std::size_t source(std::size_t k, std::size_t word) {
    return kOfA ? 4 * k + word % 4 : word / 4 * 4 + 2 * k + word % 2;
  }

  // A term's factor for one vector of the product, and l + h of each of its entries.
  template <bool kOfA, std::size_t kTerm, std::size_t kPart, std::size_t... kWord>
  [[gnu::always_inline]] static void gather(const Digit& digit, Vector& factor, Vector& folded,
                                            std::index_sequence<kWord...> /*words*/) {
    const auto from = reinterpret_cast<Words>(digit.parts[source<kOfA>(kTerm, kPart * kWords) / kWords]);
    const Words words =
        ALTERNANT_SHUFFLE(from, from, (source<kOfA>(kTerm, kPart * kWords + kWord) % kWords)...);
    factor = reinterpret_cast<Vector>(words);
    folded = reinterpret_cast<Vector>(words ^ ALTERNANT_SHUFFLE(words, words, (kWord ^ 1)...));
  }

  template <std::size_t kPart, std::size_t... kWord>
  [[gnu::always_inline]] static void multiply_digits(const Digit& a, const Digit& b, Digit* product,
                                                     std::index_sequence<kWord...> words) {
    Vector whole[4];
    Vector folded[4];
    gather<true, 0, kPart>(a, whole[0], folded[0], words);
    gather<false, 0, kPart>(b, whole[1], folded[1], words);
    gather<true, 1, kPart>(a, whole[2], folded[2], words);
    gather<false, 1, kPart>(b, whole[3], folded[3], words);
    const Vector low = S::bit_xor(S::multiply_even(whole[0], whole[1]), S::multiply_even(whole[2], whole[3]));
    const Vector high = S::bit_xor(S::multiply_odd(whole[0], whole[1]), S::multiply_odd(whole[2], whole[3]));
    const Vector all =
        S::bit_xor(S::multiply_even(folded[0], folded[1]), S::multiply_even(folded[2], folded[3]));
    const auto middle = reinterpret_cast<Words>(S::bit_xor(all, S::bit_xor(low, high)));
    const Words up = ALTERNANT_SHUFFLE(Words{}, middle, (kWord % 2 == 0 ? kWord : kWords + kWord - 1)...);
    const Words down = ALTERNANT_SHUFFLE(middle, Words{}, (kWord % 2 == 0 ? kWord + 1 : kWords + kWord)...);
    product[0].parts[kPart] = S::bit_xor(low, reinterpret_cast<Vector>(up));
    product[1].parts[kPart] = S::bit_xor(high, reinterpret_cast<Vector>(down));
    if constexpr (kPart + 1 < BitDigits<S>::kVectors) multiply_digits<kPart + 1>(a, b, product, words);
  }
};

// The same without a carry-less multiply.
template <Simd S>
class ByNibbles : public BitDigits<S> {
 public:
  using Digit = typename BitDigits<S>::Digit;
  static constexpr std::size_t kCutoff = 16;
  static_assert(2 * kCutoff <= kMaxStepWords);

  static void multiply_short(const Digit* a, std::size_t a_size, const Digit* b, std::size_t b_size,
                             Digit* product) {
    std::uint64_t left[4][2 * kCutoff];
    std::uint64_t right[4][2 * kCutoff];
    for (std::size_t entry = 0; entry < 4; ++entry) {
      for (std::size_t i = 0; i < a_size; ++i) std::memcpy(left[entry] + 2 * i, entry_of(a + i, entry), 16);
      for (std::size_t i = 0; i < b_size; ++i) std::memcpy(right[entry] + 2 * i, entry_of(b + i, entry), 16);
    }
    for (std::size_t entry = 0; entry < 4; ++entry) {
      std::uint64_t terms[2][4 * kCutoff];
      for (std::size_t k = 0; k < 2; ++k) {
        multiply_words(left[2 * k + entry % 2], 2 * a_size, right[entry / 2 * 2 + k], 2 * b_size, terms[k]);
      }
      for (std::size_t i = 0; i < 2 * (a_size + b_size); ++i) {
        reinterpret_cast<BitDigit*>(product)[i / 2].words[2 * entry + i % 2] = terms[0][i] ^ terms[1][i];
      }
    }
  }

  static void apply_steps(const std::uint64_t* m, std::uint64_t* c, std::uint64_t* b, std::size_t words) {
    std::uint64_t products[4][kMaxStepWords + 1];
    for (std::size_t k = 0; k < 4; ++k) multiply_words(k < 2 ? c : b, words, m + k, 1, products[k]);
    std::uint64_t below = 0;
    for (std::size_t i = 0; i < words; ++i) {
      const std::uint64_t word = products[1][i] ^ products[3][i];
      c[i] = products[0][i] ^ products[2][i];
      b[i] = word << 1 | below >> 63;
      below = word;
    }
  }

 private:
  static const std::uint64_t* entry_of(const Digit* digit, std::size_t entry) {
    return reinterpret_cast<const BitDigit*>(digit)->words + 2 * entry;
  }

  // Horner's rule in x^4, on the same nibble of every word of b at once, with a table of a's 16 multiples.
  static void multiply_words(const std::uint64_t* a, std::size_t a_words, const std::uint64_t* b,
                             std::size_t b_words, std::uint64_t* product) {
    std::uint64_t multiples[16][kMaxStepWords + 1];
    for (std::size_t i = 0; i <= a_words; ++i) {
      const std::uint64_t word = i < a_words ? a[i] : 0;
      const std::uint64_t below = i > 0 ? a[i - 1] : 0;
      multiples[0][i] = 0;
      for (unsigned bit = 0; bit < 4; ++bit) {
        const std::uint64_t shifted = word << bit | below >> 1 >> (63 - bit);
        for (unsigned low = 0; low < 1U << bit; ++low)
          multiples[low | 1U << bit][i] = multiples[low][i] ^ shifted;
      }
    }
    const std::size_t words = a_words + b_words;
    std::memset(product, 0, 8 * words);
    for (unsigned shift = 64; shift != 0;) {
      shift -= 4;
      for (std::size_t i = words; i-- > 1;) product[i] = product[i] << 4 | product[i - 1] >> 60;
      product[0] <<= 4;
      for (std::size_t j = 0; j < b_words; ++j) {
        const std::uint64_t* multiple = multiples[b[j] >> shift & 15];
        for (std::size_t i = 0; i <= a_words; ++i) product[i + j] ^= multiple[i];
      }
    }
  }
};

template <Digits D>
void multiply_bits(const BitDigit* a, std::size_t a_size, const BitDigit* b, std::size_t b_size,
                   BitDigit* product, BitDigit* scratch) {
  using Digit = typename D::Digit;
  karatsuba(D{}, reinterpret_cast<const Digit*>(a), a_size, reinterpret_cast<const Digit*>(b), b_size,
            reinterpret_cast<Digit*>(product), reinterpret_cast<Digit*>(scratch));
}

}  // namespace alternant::detail
