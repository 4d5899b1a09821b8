// Advice on parameters that make a code, but perhaps not the one that was meant.
#include <alternant/spec.hpp>

#include <bit>

#include "codes/families.hpp"
#include "codes/family_parts.hpp"

namespace alternant {
namespace {

using detail::keyed;

// Textbooks take the least field that holds n, and such a word may well be "corrected" in a larger one.
std::string advise_on_default_field(const ReedSolomon& code) {
  const FieldParameters& field = code.field;
  const bool defaulted =
      field.p == 2 && field.m == 0 && field.poly == 0 && code.construction == Construction::cyclic;
  if (!defaulted || code.n < 3 || code.n >= 255 || !std::has_single_bit(code.n + 1)) return {};
  return keyed("n", code.n) + " without m is a shortened code over GF(256); add " +
         keyed("m", std::bit_width(code.n)) + " for the textbook's code over GF(" +
         std::to_string(code.n + 1) + "), or m=8 to keep this one";
}

}  // namespace

std::string advise(const Parameters& asked) {
  if (const auto* code = std::get_if<ReedSolomon>(&asked)) return advise_on_default_field(*code);
  if (const auto* code = std::get_if<Bch>(&asked)) return detail::advise_on_generator(*code);
  return {};
}

}  // namespace alternant
