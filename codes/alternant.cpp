// General alternant codes, whose parameters are the description itself (Lee, section 7).
#include <algorithm>

#include "codes/families.hpp"
#include "codes/family_parts.hpp"
#include "lib/encoding/information_set.hpp"

namespace alternant::detail {

Description describe(Alternant& parameters) {
  const std::vector<Element>& support = parameters.support;
  std::vector<Element>& multipliers = parameters.multipliers;
  const std::uint32_t least_size = std::max({parameters.q, size_to_hold(support), size_to_hold(multipliers)});
  const GaloisField field = make_field(parameters.field, 1, least_size);
  if (parameters.q == 0) parameters.q = field.p();

  require_support(field, support);
  if (multipliers.empty()) multipliers.assign(support.size(), 1);
  if (multipliers.size() != support.size()) {
    throw Error("there are " + std::to_string(multipliers.size()) + " multipliers for a support of " +
                std::to_string(support.size()) + "; give one each");
  }
  require_elements(field, multipliers, "multipliers");
  if (const auto zero = std::ranges::find(multipliers, 0); zero != multipliers.end()) {
    throw Error("the multiplier at position " + std::to_string(zero - multipliers.begin()) +
                " is zero, which would leave that symbol unchecked");
  }
  if (parameters.r == 0) throw Error("r is missing or 0: give the number of parity checks");

  Description code{field, Alphabet(field, parameters.q), support, multipliers, parameters.r};
  find_information_set(code);
  return code;
}

}  // namespace alternant::detail
