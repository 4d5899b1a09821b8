// The roots of locators of degree 3 or less, with a word in each lane. The formulas are those of
// stages/small_roots.cpp. A cubic first gives up one root, and what is left joins the quadratics.
#pragma once

#include "lib/kernels/lanes/key_equation.hpp"

namespace alternant::detail {

// Writes the numbers of each lane's points, as LaneRoots::list() does, and takes those lanes out of `solved`
// that lack a root in the field. Returns false, and changes no lane, if some cubic has no formula.
template <LaneArithmetic A>
bool find_few_roots(const A& arithmetic, const FftTables& fft, LaneErrata<A>& errata,
                    typename A::Block* points) {
  using Block = typename A::Block;
  const auto times = [&](const Block& x, const Block& y) {
    return arithmetic.multiply(arithmetic.prepare(x), y);
  };
  const auto map = [&](RootMap which, const Block& x) {
    return A::map(fft.root_maps, static_cast<std::size_t>(which), x);
  };
  const Block* locator = errata.locator;
  Block a = locator[1];
  Block b = locator[0];
  if (errata.top == 3) {
    const auto is_cubic = errata.degrees == A::repeat(3);
    const Block square = A::add(map(RootMap::square, locator[2]), locator[1]);
    if (A::any(is_cubic & A::is_zero(square))) return false;
    const Block s = map(RootMap::square_root, square);
    const Block constant =
        times(A::add(times(locator[2], locator[1]), locator[0]), arithmetic.inverse(times(s, square)));
    const Block rest = times(s, A::translate(fft.cubic_table, constant));
    errata.solved &= ~(is_cubic & A::is_zero(rest));
    points[2] = A::add(locator[2], rest);
    b = A::select(is_cubic, A::add(locator[1], times(rest, points[2])), b);
    a = A::select(is_cubic, rest, a);
  }
  points[0] = locator[0];
  if (errata.top >= 2) {
    const auto has_two = errata.degrees >= A::repeat(2);
    const Block c = times(b, arithmetic.inverse(map(RootMap::square, a)));
    const Block y = map(RootMap::quadratic, c);
    errata.solved &=
        ~(has_two & (A::is_zero(a) | A::is_nonzero(A::add(A::add(map(RootMap::square, y), y), c))));
    points[1] = times(a, y);
    points[0] = A::select(has_two, A::add(points[1], a), locator[0]);
  }
  for (std::size_t k = 0; k < errata.top; ++k) points[k] = map(RootMap::number, points[k]);
  return true;
}

}  // namespace alternant::detail
