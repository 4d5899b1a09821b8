// The name that a code's spec starts with. It is apart from the parser, which a family's messages must not
// link.
#pragma once

#include <alternant/parameters.hpp>

#include <algorithm>

#include "codes/spec_keys.hpp"

namespace alternant {

inline std::string_view family_name(const Parameters& parameters) noexcept {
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
