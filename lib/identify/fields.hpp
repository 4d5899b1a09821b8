// All fields of one size are one field under other names. So a search works in the library's default field,
// and a polynomial that someone else chose is the element γ that stands for its x.
#pragma once

#include <array>
#include <memory>
#include <mutex>
#include <optional>

#include "lib/kernels/vector_field.hpp"

namespace alternant::detail {

// GF(2^m). Its elements other than 0 go by their exponents, modulo `units`.
class SearchField {
 public:
  explicit SearchField(unsigned degree);

  // Of a product of two numbers that are at most `units`, to at most `units`.
  std::uint32_t fold(std::uint32_t product) const {
    product = (product & units) + (product >> m);
    return (product & units) + (product >> m);
  }
  std::uint32_t times(std::uint64_t a, std::uint64_t b) const {
    return static_cast<std::uint32_t>(a * b % units);
  }
  std::uint32_t minus(std::uint32_t a) const { return (units - a % units) % units; }
  std::uint32_t order(std::uint32_t exponent) const;
  // The least x with x·divisor = dividend, modulo `units`. The others follow at intervals of order(divisor).
  std::optional<std::uint32_t> quotient(std::uint32_t dividend, std::uint32_t divisor) const;
  // The exponent and its doublings.
  std::vector<std::uint32_t> conjugates(std::uint32_t exponent) const;
  std::uint32_t minimal_polynomial(std::uint32_t exponent) const;
  // A root of an irreducible polynomial of degree m.
  std::uint32_t root_of(std::uint32_t poly) const;

  unsigned m;
  GaloisField field;
  std::uint32_t units;
  VectorField vectors;
  std::vector<std::uint32_t> classes;     // The least of each set of conjugates.
  std::vector<std::uint32_t> generators;  // Those with m conjugates: one for each irreducible polynomial.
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
  // Only so many of a symbol's bits are read.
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
