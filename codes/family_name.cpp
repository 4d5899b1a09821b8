// The name of a code's family. It is apart from the rest of spec.hpp, since a family's messages use it and
// must not link the parser.
#include <alternant/spec.hpp>

#include <algorithm>

#include "codes/spec_keys.hpp"

namespace alternant {

std::string_view family_name(const Parameters& parameters) noexcept {
  std::size_t family = parameters.index();
  if (const auto* bch = std::get_if<Bch>(&parameters); bch != nullptr && bch->extended)
    family = detail::kExtendedBch;
  if (const auto* rs = std::get_if<ReedSolomon>(&parameters);
      rs != nullptr && rs->construction != Construction::cyclic)
    family = std::min(detail::kExtendedBch + static_cast<std::size_t>(rs->construction),
                      detail::kFamilies.size() - 1);
  return detail::kFamilies[family];
}

}  // namespace alternant
