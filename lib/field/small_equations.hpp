// The two tables from which roots come in closed form, in characteristic 2. Each has an entry for every c.
#pragma once

#include <alternant/galois_field.hpp>

#include <algorithm>
#include <vector>

namespace alternant::detail {

// y² + y = c has two solutions, y and y + 1, for half of all c. The even one is kept. Any other c gets the
// solution for itself plus one fixed unsolvable element. Two of those cancel, so the table is linear in c.
inline std::vector<Element> solve_quadratics(const GaloisField& field) {
  constexpr Element kNone = 1;
  std::vector<Element> solutions(field.size(), kNone);
  for (std::uint32_t y = 0; y < field.size(); y += 2)
    solutions[field.multiply(static_cast<Element>(y), static_cast<Element>(y + 1))] = static_cast<Element>(y);
  const auto unsolvable = static_cast<std::size_t>(std::ranges::find(solutions, kNone) - solutions.begin());
  for (std::size_t c = 0; c < solutions.size(); ++c) {
    if (solutions[c] == kNone) solutions[c] = solutions[c ^ unsolvable];
  }
  return solutions;
}

// A z with z³ + z = c, or 0 if there is none.
inline std::vector<Element> solve_cubics(const GaloisField& field) {
  std::vector<Element> solutions(field.size());
  for (std::uint32_t i = 0; i < field.size(); ++i) {
    const auto z = static_cast<Element>(i);
    solutions[field.multiply(z, field.multiply(z, z)) ^ z] = z;
  }
  return solutions;
}

}  // namespace alternant::detail
