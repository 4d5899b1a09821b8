#include "lib/field/isomorphism.hpp"

namespace alternant::detail {

// An element of `from` is a polynomial in x, and x is a root of the modulus. So find a root of that modulus
// in `to`, and put it in place of x.
Isomorphism find_isomorphism(const GaloisField& from, const GaloisField& to) {
  const auto modulus_at = [&](Element x) {
    Element value = 0;
    for (unsigned j = 9; j-- > 0;) value = to.multiply(value, x) ^ (from.poly() >> j & 1);
    return value;
  };
  Element root = 2;
  while (modulus_at(root) != 0) ++root;

  Isomorphism map{};
  for (unsigned e = 1; e < 256; ++e) {
    // Horner's rule: e is x times its upper bits, plus its lowest.
    map.forward[e] = static_cast<std::uint8_t>(to.multiply(map.forward[e / 2], root) ^ e % 2);
    map.back[map.forward[e]] = static_cast<std::uint8_t>(e);
  }
  return map;
}

}  // namespace alternant::detail
