// The parameters of a code, and their checks. Each member means what its namesake in
// <alternant/parameters.hpp> does, and a 0 means "work it out" unless a comment says otherwise.
#pragma once

#include <alternant/conventions.hpp>
#include <alternant/embedded/field.hpp>

#include <concepts>
#include <cstdint>
#include <type_traits>

namespace alternant::embedded {

using alternant::Basis;
using alternant::BitOrder;

/// The words over GF(2^m) that vanish at α^(step·(fcr + i)) for 0 ≤ i < n − k.
struct ReedSolomon {
  std::uint32_t n = 0;  ///< By default the longest that the field allows.
  std::uint32_t k = 0;
  std::uint32_t m = 0;     ///< From poly if that is given; else 8, or more to suit n.
  std::uint32_t poly = 0;  ///< The least primitive polynomial by default.
  std::uint32_t fcr = 1;   ///< The first root; 0 is a value like any other.
  std::uint32_t step = 1;
  Basis basis = Basis::polynomial;
};

/// The binary words that vanish at α^(fcr + i) for 0 ≤ i < 2t. Give t, with n or k in bits to shorten.
struct Bch {
  std::uint32_t n = 0;
  std::uint32_t k = 0;
  std::uint32_t t = 0;
  std::uint32_t m = 0;            ///< From poly if that is given, else the least that holds the word.
  std::uint32_t poly = 0;         ///< The least primitive polynomial by default.
  std::uint32_t fcr = 1;          ///< The first root; 0 is a value like any other.
  BitOrder bits = BitOrder::msb;  ///< lsb is Linux's swap_bits.
  bool linux_parity = false;      ///< Take ceil(m·t/8) parity bytes even where fewer would do.
  bool nand_mask = false;         ///< Mask the parity so that a word of all ones is a codeword.
};

template <class P>
concept Parameters = std::same_as<std::remove_cv_t<P>, ReedSolomon> || std::same_as<std::remove_cv_t<P>, Bch>;

/// What to spend flash on. The answers are the same with every choice.
enum class Tables {
  automatic,   ///< Logarithms if m ≤ 10, and remainders if the code is binary.
  none,        ///< Only the generator polynomial.
  logarithms,  ///< For correcting, and for Reed-Solomon's parity: 2·2^m bytes if m ≤ 8, else 4·2^m.
  remainders,  ///< For encoding and clean words: 256 times the parity. Not for symbols over 8 bits.
  both,
};

namespace detail {

// A code with every default filled in. Nothing after this knows a family.
struct Description {
  uint32_t n = 0;
  uint32_t k = 0;
  uint32_t r = 0;  // The roots are β^(fcr + i) for i < r, where β = α^step.
  uint32_t poly = 0;
  uint32_t fcr = 1;
  uint32_t step = 1;
  uint32_t parity_size = 0;
  bool binary = false;
  bool dual = false;
  bool reversed = false;
  bool complemented = false;

  constexpr uint32_t m() const { return degree_of(poly); }
  constexpr uint32_t order() const { return order_of(m()); }
};

// A binary polynomial with the root α^e also has its conjugates α^2e, α^4e, ... This is how many roots come
// with α^(fcr + i), or 0 if it came with an earlier one.
constexpr uint32_t new_conjugates(uint32_t i, uint32_t fcr, uint32_t order) {
  const uint32_t first = fcr % order;
  uint32_t count = 0;
  uint32_t e = (first + i) % order;
  do {
    if ((e + order - first) % order < i) return 0;
    e = 2 * e % order;
    ++count;
  } while (e != (first + i) % order);
  return count;
}

constexpr uint32_t parity_bits(const Bch& given, uint32_t m) {
  if (given.t > order_of(m) / 2) return order_of(m);
  uint32_t bits = 0;
  for (uint32_t i = 0; i < 2 * given.t; ++i) bits += new_conjugates(i, given.fcr, order_of(m));
  return bits;
}

constexpr uint32_t least_m(const ReedSolomon& given) {
  uint32_t m = 8;
  while (m < 16 && given.n > order_of(m)) ++m;
  return m;
}

constexpr uint32_t least_m(const Bch& given) {
  uint32_t m = 2;
  while (m < 16 && (given.n != 0 ? given.n : given.k + parity_bits(given, m)) > order_of(m)) ++m;
  return m;
}

constexpr bool coprime(uint32_t a, uint32_t b) { return b == 0 ? a == 1 : coprime(b, a % b); }

template <Parameters auto kGiven>
constexpr uint32_t choose_poly() {
  constexpr uint32_t m = kGiven.m != 0      ? kGiven.m
                         : kGiven.poly != 0 ? degree_of(kGiven.poly)
                                            : least_m(kGiven);
  static_assert(m >= 2 && m <= 16, "m, the degree of poly, must be from 2 to 16");
  constexpr uint32_t poly = kGiven.poly != 0 ? kGiven.poly : least_primitive(m);
  static_assert(degree_of(poly) == m, "poly must have degree m: write its leading term too, as in 0x11d");
  static_assert(is_primitive(poly), "poly is not primitive: check it, and write its leading term too");
  return poly;
}

template <ReedSolomon kGiven>
constexpr Description describe() {
  constexpr uint32_t poly = choose_poly<kGiven>();
  constexpr uint32_t order = order_of(degree_of(poly));
  constexpr uint32_t n = kGiven.n != 0 ? kGiven.n : order;
  static_assert(n <= order, "n is too long: a word has at most 2^m - 1 symbols");
  static_assert(kGiven.k > 0 && kGiven.k < n, "k must be from 1 to n - 1");
  static_assert(coprime(kGiven.step, order), "step must share no factor with 2^m - 1");
  static_assert(kGiven.basis != Basis::dual || poly == 0x187,
                "the dual basis is defined by CCSDS for its own field: give poly = 0x187");
  return {.n = n,
          .k = kGiven.k,
          .r = n - kGiven.k,
          .poly = poly,
          .fcr = kGiven.fcr % order,
          .step = kGiven.step % order,
          .parity_size = n - kGiven.k,
          .dual = kGiven.basis == Basis::dual};
}

template <Bch kGiven>
constexpr Description describe() {
  static_assert(kGiven.t > 0, "a BCH code needs t, the number of bits to correct");
  static_assert((kGiven.n | kGiven.k | kGiven.m | kGiven.poly) != 0,
                "a BCH code needs m, poly, n or k to choose its field");
  constexpr uint32_t poly = choose_poly<kGiven>();
  constexpr uint32_t m = degree_of(poly);
  constexpr uint32_t parity = parity_bits(kGiven, m);
  constexpr uint32_t n = kGiven.n != 0 ? kGiven.n : kGiven.k != 0 ? kGiven.k + parity : order_of(m);
  static_assert(parity < n && parity < order_of(m),
                "t is too large: its parity leaves no room for a message");
  static_assert(n <= order_of(m), "the word is too long: message and parity have at most 2^m - 1 bits");
  static_assert(kGiven.k == 0 || kGiven.k + parity == n,
                "k does not go with n and t: give only one of n and k");
  constexpr uint32_t stored = kGiven.linux_parity && m * kGiven.t > parity ? m * kGiven.t : parity;
  return {.n = n,
          .k = n - parity,
          .r = 2 * kGiven.t,
          .poly = poly,
          .fcr = kGiven.fcr % order_of(m),
          .parity_size = (stored + 7) / 8,
          .binary = true,
          .reversed = kGiven.bits == BitOrder::lsb,
          .complemented = kGiven.nand_mask};
}

}  // namespace detail
}  // namespace alternant::embedded
