// The field that --field names.
#pragma once

#include <alternant/extension_field.hpp>
#include <alternant/galois_field.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace alternant::tool {

/// With nothing set it is Q.
struct NamedField {
  std::string big_prime;                ///< As typed, if it is past 2^64. It has not been tested yet.
  std::optional<ExtensionField> words;  ///< Any other finite field: its elements fit a machine word.
  std::optional<GaloisField> tables;    ///< The same field again, if it is small enough.

  bool is_rational() const { return !words && big_prime.empty(); }
  bool is_binary() const { return words && words->largest() == 1; }
};

/// `Q`, a prime, or `p^m` with an optional `:polynomial`; a size may be written as in GF(7). Throws Error.
NamedField parse_field(std::string_view name);

}  // namespace alternant::tool
