// The fields that a search works in.
//
// All fields of one size are isomorphic: they are one field, with other names for its elements. So a search
// works in the library's default field. A polynomial that someone else chose is then its root γ in that
// field, and their symbols' bits stand for the powers of γ.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>

#include "lib/kernels/vector_field.hpp"

namespace alternant::detail {

// GF(2^m). Its elements other than 0 go by their exponents, modulo `group_order`, which is 2^m − 1.
class SearchField {
 public:
  explicit SearchField(unsigned degree);

  // Reduces a product of two exponents without a division, since 2^m ≡ 1. It may give `group_order` for 0.
  std::uint32_t fold(std::uint32_t product) const {
    product = (product & group_order) + (product >> m);
    return (product & group_order) + (product >> m);
  }
  // The product of two exponents, and the negative of one.
  std::uint32_t times(std::uint64_t a, std::uint64_t b) const {
    return static_cast<std::uint32_t>(a * b % group_order);
  }
  std::uint32_t minus(std::uint32_t a) const { return (group_order - a % group_order) % group_order; }
  // What moves a symbol from one position to another multiplies its term by β to this power.
  std::uint32_t shift(std::size_t from, std::size_t to) const {
    return static_cast<std::uint32_t>((from + group_order - to % group_order) % group_order);
  }
  // The logarithm of each byte's value, as a polynomial at this point.
  std::array<std::uint32_t, 256> logs_of_bytes(std::uint32_t point) const;
  std::uint32_t order(std::uint32_t exponent) const;
  // The least x with x·divisor ≡ dividend. The others follow at intervals of order(divisor).
  std::optional<std::uint32_t> quotient(std::uint32_t dividend, std::uint32_t divisor) const;
  // Its cyclotomic coset: the exponent and its doublings.
  std::vector<std::uint32_t> conjugates(std::uint32_t exponent) const;
  std::uint32_t minimal_polynomial(std::uint32_t exponent) const;
  // Whether it is the default, or a standard's.
  bool is_usual(std::uint32_t poly) const;
  // A root of an irreducible polynomial of degree m.
  std::uint32_t root_of(std::uint32_t poly) const;

  unsigned m;
  GaloisField field;
  std::uint32_t group_order;
  VectorField vectors;
  // The least exponent of each cyclotomic coset.
  std::vector<std::uint32_t> coset_leaders;
  struct Conjugate {
    std::uint16_t coset;  // An index of those.
    std::uint16_t doublings;
  };
  std::vector<Conjugate> coset_of;  // For each exponent.
  // Those leaders whose coset has m members: one root of each irreducible polynomial of degree m.
  std::vector<std::uint32_t> irreducible_roots;
  std::vector<std::uint32_t> usual_roots;  // One of each usual polynomial.
};

// Builds each field when it is first asked for, from any thread.
class SearchFields {
 public:
  const SearchField& operator[](unsigned m) {
    // Not std::call_once, whose order ThreadSanitizer cannot see in libc++.
    const std::scoped_lock lock(building_[m]);
    if (!fields_[m]) fields_[m] = std::make_unique<SearchField>(m);
    return *fields_[m];
  }

 private:
  std::array<std::mutex, 17> building_;
  std::array<std::unique_ptr<SearchField>, 17> fields_;
};

// What a symbol's bits stand for: the powers of γ, or CCSDS's dual basis.
class SymbolBasis {
 public:
  static constexpr std::uint32_t kCcsdsPoly = 0x187;

  SymbolBasis() = default;
  // `of_x` is the exponent of γ. Only the low `bits` of a symbol are read.
  SymbolBasis(const SearchField& field, std::uint32_t of_x, unsigned bits);
  static SymbolBasis ccsds_dual(const SearchField& field);

  Element element(unsigned symbol) const { return low_[symbol & 255] ^ high_[symbol >> 8]; }

  std::uint32_t gamma = 1;
  bool dual = false;

 private:
  std::array<Element, 256> low_{};
  std::array<Element, 256> high_{};
};

}  // namespace alternant::detail
