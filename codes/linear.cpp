// Binary codes that are given by their matrix. The stages know only sums Σ c_j·y_j·α_j^i, so each column of
// the parity-check matrix is cut in two and written as two such terms:
//
//     column j   │ high │ low │        y_j = low + c·high        y_j·α_j = high
//
// Both are 0 only where the column is, so the code is the same. One c makes no y_j zero. The points may
// repeat, and no key equation could use them: a table decodes.
#include <algorithm>
#include <bit>

#include "codes/families.hpp"
#include "codes/family_parts.hpp"
#include "lib/encoding/information_set.hpp"

namespace alternant::detail {
namespace {

void check_matrix(Linear& code) {
  if (code.parities.empty()) throw Error("the matrix is missing: give checks and k, or parities and n");
  if (code.k != 0 && code.k != code.parities.size()) {
    throw Error("there are " + std::to_string(code.parities.size()) + " parities for " + keyed("k", code.k) +
                "; give one for each bit of the message");
  }
  code.k = static_cast<std::uint32_t>(code.parities.size());
  const auto widest = static_cast<std::uint32_t>(std::bit_width(std::ranges::max(code.parities)));
  if (code.n == 0) code.n = code.k + widest;
  if (code.n < code.k + widest)
    throw Error(keyed("n", code.n) + " is too short for " + keyed("k", code.k) + " and parities of " +
                std::to_string(widest) + " bits");
  if (const auto zero = std::ranges::find(code.parities, 0); zero != code.parities.end())
    throw Error("no check covers bit " + std::to_string(zero - code.parities.begin()) + " of the message");
  if (code.n - code.k > Linear::kMaxParity || code.n > Linear::kMaxLength || code.n < 3) {
    throw Error("a matrix may have 3 to " + std::to_string(Linear::kMaxLength) + " bits, of which up to " +
                std::to_string(Linear::kMaxParity) + " are parity");
  }
}

}  // namespace

Description describe(Linear& parameters) {
  check_matrix(parameters);
  std::vector<std::uint32_t> columns = parameters.parities;
  const std::uint32_t parity = parameters.n - parameters.k;
  for (std::uint32_t bit = parity; bit-- > 0;) columns.push_back(std::uint32_t{1} << bit);

  parameters.field = {};
  const GaloisField field = make_field(parameters.field, (parity + 1) / 2, columns.size() + 1);
  const auto high = [&](std::uint32_t column) { return static_cast<Element>(column >> field.m()); };
  const auto low = [&](std::uint32_t column) { return static_cast<Element>(column % field.size()); };
  // A column rules out one c at most, and the field has more elements than there are columns.
  std::vector<bool> ruled_out(field.size());
  for (const std::uint32_t column : columns) {
    if (high(column) != 0) ruled_out[field.divide(low(column), high(column))] = true;
  }
  const auto c =
      static_cast<Element>(std::find(ruled_out.begin(), ruled_out.end(), false) - ruled_out.begin());

  Description code{.field = field,
                   .alphabet = Alphabet(field, 2),
                   .r = 2,
                   .true_distance = true,
                   .has_distinct_points = false};
  for (const std::uint32_t column : columns) {
    code.multipliers.push_back(field.add(low(column), field.multiply(c, high(column))));
    code.support.push_back(field.divide(high(column), code.multipliers.back()));
  }
  find_information_set(code);
  return code;
}

}  // namespace alternant::detail
