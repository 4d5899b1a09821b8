#include "lib/stages/small_roots.hpp"

#include "lib/field/powers.hpp"
#include "lib/field/small_equations.hpp"

namespace alternant::detail {

SmallRoots::SmallRoots(const GaloisField& field, std::size_t max_degree) : field_(&field) {
  const std::vector<Element> solutions = solve_quadratics(field);
  for (std::size_t half = 0; half < 2; ++half) {
    for (std::size_t byte = 0; byte < 256 && byte << 8 * half < field.size(); ++byte)
      quadratic_[half][byte] = solutions[byte << 8 * half];
  }
  if (max_degree >= 3) cubic_ = solve_cubics(field);
}

// x² + a·x + b. With x = a·y it is y² + y = b/a².
SmallRoots::Answer SmallRoots::quadratic(Element a, Element b, Element* roots) const {
  if (a == 0) return Answer::missing;
  const Element c = field_->divide(b, field_->multiply(a, a));
  const Element y = quadratic_[0][c % 256] ^ quadratic_[1][c / 256];
  roots[0] = field_->multiply(a, y);
  roots[1] = roots[0] ^ a;
  return field_->multiply(y, y ^ 1) == c ? Answer::found : Answer::missing;
}

// x³ + a·x² + b·x + c. With x = a + s·z and s² = a² + b it is z³ + z = (a·b + c)/s³.
SmallRoots::Answer SmallRoots::one_cubic_root(Element a, Element b, Element c, Element& root) const {
  const GaloisField& field = *field_;
  const Element square = field.multiply(a, a) ^ b;
  if (square == 0 || cubic_.empty()) return Answer::declined;
  const Element s = square_root(field, square);
  const Element constant = field.divide(field.multiply(a, b) ^ c, field.multiply(s, square));
  const Element z = cubic_[constant];
  root = a ^ field.multiply(s, z);
  return z != 0 ? Answer::found : Answer::missing;
}

SmallRoots::Answer SmallRoots::cubic(Element a, Element b, Element c, Element* roots) const {
  if (const Answer answer = one_cubic_root(a, b, c, roots[2]); answer != Answer::found) return answer;
  const Element rest = a ^ roots[2];
  return quadratic(rest, b ^ field_->multiply(rest, roots[2]), roots);
}

// x⁴ + a·x³ + b·x² + c·x + d = (x² + u·x + v)·(x² + u′·x + v′), where v + v′ is a root of the resolvent
// cubic.
SmallRoots::Answer SmallRoots::quartic(Element a, Element b, Element c, Element d, Element* roots) const {
  const GaloisField& field = *field_;
  if (a == 0) return Answer::declined;
  Element sum = 0;
  const Element constant = field.multiply(field.multiply(a, a), d) ^ field.multiply(c, c);
  if (const Answer answer = one_cubic_root(b, field.multiply(a, c), constant, sum); answer != Answer::found)
    return answer;
  std::array<Element, 2> u{};
  if (quadratic(a, b ^ sum, u.data()) != Answer::found) return Answer::missing;
  const Element v = field.divide(c ^ field.multiply(u[0], sum), a);
  return quadratic(u[0], v, roots) == Answer::found ? quadratic(u[1], v ^ sum, roots + 2) : Answer::missing;
}

SmallRoots::Answer SmallRoots::solve(std::span<const Element> polynomial, Element* roots) const {
  const auto& c = polynomial;
  switch (polynomial.size() - 1) {
    case 2: return quadratic(c[1], c[2], roots);
    case 3: return cubic(c[1], c[2], c[3], roots);
    case 4: return quartic(c[1], c[2], c[3], c[4], roots);
    default: return Answer::declined;
  }
}

}  // namespace alternant::detail
