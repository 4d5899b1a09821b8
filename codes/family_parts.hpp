// What the families share: choosing the field, a cyclic support, and checking lists of elements.
#pragma once

#include <span>
#include <string>

#include "lib/words/description.hpp"

namespace alternant::detail {

// "n=255", for messages.
inline std::string keyed(const char* key, std::uint64_t value) {
  return std::string(key) + "=" + std::to_string(value);
}

// Builds the field and fills in its parameters. Where neither m nor poly is given, it is the least with
// m ≥ least_m and at least least_size elements.
GaloisField make_field(FieldParameters& parameters, std::uint32_t least_m, std::uint64_t least_size);

// The size of the least field that could have these elements.
std::uint32_t size_to_hold(std::span<const Element> values);

// Fills in and returns a cyclic code's alpha.
Element choose_alpha(FieldParameters& parameters, const GaloisField& field);

// Sets the support and multipliers of the cyclic code of length n whose roots are beta^fcr and the next
// powers.
void make_cyclic(Description& code, std::size_t n, Element beta, std::uint32_t fcr);

void require_elements(const GaloisField& field, std::span<const Element> values, const char* key);
void require_support(const GaloisField& field, std::span<const Element> support);

}  // namespace alternant::detail
