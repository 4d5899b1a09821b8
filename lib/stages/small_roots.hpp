// The roots of monic polynomials of degree 2 to 4 in characteristic 2, in closed form. A few errors are the
// common case, and they should not cost a search of the whole word.
#pragma once

#include <alternant/galois_field.hpp>

#include <array>
#include <span>
#include <vector>

namespace alternant::detail {

class SmallRoots {
 public:
  static constexpr std::size_t kMaxDegree = 4;
  enum class Answer {
    found,     // As many roots as the degree, though perhaps not distinct.
    missing,   // It has fewer distinct roots than that.
    declined,  // A coefficient is zero where the formula divides by it.
  };

  // The field must outlive this.
  SmallRoots(const GaloisField& field, std::size_t max_degree);

  // Coefficients come highest degree first.
  Answer solve(std::span<const Element> polynomial, Element* roots) const;
  std::size_t table_bytes() const { return sizeof quadratic_ + cubic_.size() * sizeof(Element); }

 private:
  Answer quadratic(Element a, Element b, Element* roots) const;
  Answer one_cubic_root(Element a, Element b, Element c, Element& root) const;
  Answer cubic(Element a, Element b, Element c, Element* roots) const;
  Answer quartic(Element a, Element b, Element c, Element d, Element* roots) const;

  const GaloisField* field_;
  // y² + y is linear over GF(2), so a y with y² + y = c is the sum of an entry for each byte of c.
  std::array<std::array<Element, 256>, 2> quadratic_{};
  // A z with z³ + z = c, if there is one.
  std::vector<Element> cubic_;
};

}  // namespace alternant::detail
