#include "lib/soft/power_sums.hpp"

#include <algorithm>

namespace alternant::detail {

bool has_even_words(const Description& code) {
  return code.is_binary() && code.r > 0 &&
         std::ranges::all_of(code.multipliers, [](Element y) { return y == 1; });
}

std::optional<PowerSums> power_sums_of(const CodeTables& tables) {
  const Description& code = tables.code;
  const GaloisField& field = code.field;
  PowerSums sums{};
  sums.m = field.m();
  sums.t = code.r / 2;
  sums.n = code.n();
  sums.is_even = has_even_words(code);
  if (!sums.is_even && !(code.has_square_syndromes() && code.r % 2 == 0)) return std::nullopt;
  if (sums.m > 8 || sums.t == 0 || sums.t > kMaxLaneErrors || tables.coset_table || code.complemented)
    return std::nullopt;

  const auto byte = [](std::uint32_t value) { return static_cast<std::uint8_t>(value); };
  std::ranges::transform(code.support, sums.points.begin(), byte);
  sums.cube_roots.fill(PowerSums::kNoRoots);
  sums.roots.fill(sums.cube_roots);
  for (std::uint32_t logarithm = 0; logarithm + 1 < field.size(); ++logarithm) {
    const Element y = field.exp(logarithm);
    sums.powers[0][y] = byte(field.power(y, 3));
    sums.powers[1][y] = byte(field.power(y, 5));
    sums.logarithms[y] = byte(logarithm);
    sums.exponentials[logarithm] = byte(y);
    sums.cube_roots[field.log(field.power(y, 3))] = byte(logarithm);
    if (y == 1) continue;
    // The first table is filled by a second root, and a cubic that has two has three.
    const std::uint32_t c = field.log(field.power(y, sums.t == 2 ? 2 : 3) ^ y);
    sums.roots[0][c] = std::exchange(sums.roots[1][c], byte(logarithm));
  }
  return sums;
}

}  // namespace alternant::detail
