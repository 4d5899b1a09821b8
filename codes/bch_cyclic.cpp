#include "codes/bch_cyclic.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "codes/bch_roots.hpp"
#include "codes/family_parts.hpp"
#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

using std::to_string;

// A word of a code that is neither binary nor Reed-Solomon takes k·(n − k) products to encode.
constexpr std::uint64_t kMaxProducts = std::uint64_t{1} << 26;

// A length such as 23 divides some p^m − 1, and is then the full length of a code whose alpha has that order.
// Such a code may have a k that no shortened one has.
void try_unshortened_field(Bch& parameters) {
  const std::uint32_t p = parameters.field.p;
  if (parameters.field != FieldParameters{.p = p} || parameters.n < 2 || p < 2) return;
  for (std::uint32_t m = 1, size = p; size <= GaloisField::kMaxSize && p < GaloisField::kMaxSize;
       ++m, size *= p) {
    if ((size - 1) % parameters.n != 0) continue;
    const GaloisField field(p, m);
    parameters.field = {p, m, field.poly(), field.exp((size - 1) / parameters.n % (size - 1))};
    return;
  }
}

void set_length(Bch& parameters, std::uint32_t order, std::uint32_t checks) {
  const std::string parity = to_string(checks) + " parity symbols";
  if (parameters.n == 0 && parameters.k > order - checks) {
    throw Error(keyed("k", parameters.k) + " and its " + parity + " pass the longest word of this field, " +
                to_string(order) + "; raise m");
  }
  if (parameters.n == 0) parameters.n = parameters.k == 0 ? order : parameters.k + checks;
  if (parameters.n <= checks)
    throw Error(keyed("n", parameters.n) + " leaves a code of dimension 0 beside its " + parity);
  if (parameters.k != 0 && parameters.k != parameters.n - checks) {
    throw Error(keyed("k", parameters.k) + " does not go with " + keyed("n", parameters.n) + " and its " +
                parity + "; try " + keyed("k", parameters.n - checks));
  }
  parameters.k = parameters.n - checks;
}

void set_packing(Description& code, const Bch& parameters) {
  if (!code.is_binary() &&
      (parameters.bits == BitOrder::lsb || parameters.linux_parity || parameters.nand_mask)) {
    throw Error("bits, parity and mask are for binary codes, and this one has " + keyed("q", parameters.q));
  }
  code.bit_order = parameters.bits;
  code.complemented = parameters.nand_mask;
  if (parameters.linux_parity)
    code.min_parity_bytes = divide_up(std::size_t{code.field.m()} * parameters.t, 8);
}

// Documents call both the field's modulus and the code's generator "the polynomial", so the error allows for
// that mistake.
std::pair<GaloisField, Element> field_and_alpha(Bch& parameters) {
  const FieldParameters given = parameters.field;
  try {
    const GaloisField field =
        make_field(parameters.field, 1, std::max(parameters.n, parameters.k) + std::uint64_t{1});
    return {field, choose_alpha(parameters.field, field)};
  } catch (const Error& error) {
    if (given.poly == 0 || !parameters.g.empty()) throw;
    throw Error(error.what() + ("; or if it is the code's generator, write g=" +
                                format_digits(given.p, given.poly) + " in place of poly"));
  }
}

Description describe_in_field(Bch& parameters) {
  const auto [field, alpha] = field_and_alpha(parameters);
  const bool by_dimension = parameters.t == 0 && parameters.d == 0 && parameters.g.empty();
  if (by_dimension && (parameters.k == 0 || parameters.k >= parameters.n))
    throw Error("a BCH code needs t, d or g, or else n and a k below it");
  if (parameters.q == 0) parameters.q = field.p();
  Description code{field, Alphabet(field, parameters.q)};
  const std::uint32_t order = field.order(alpha);
  if (parameters.n > order) {
    throw Error(keyed("n", parameters.n) + " is too long: alpha has order " + to_string(order) + " in GF(" +
                to_string(field.size()) + ")");
  }

  std::string nearest;
  const BchRoots roots = by_dimension           ? roots_from_dimension(parameters, order, nearest)
                         : parameters.g.empty() ? roots_from_distance(parameters, order)
                                                : roots_from_generator(parameters, code, alpha);
  if (by_dimension && roots.count() != parameters.n - parameters.k) {
    throw Error("no BCH code has " + keyed("n", parameters.n) + " and " + keyed("k", parameters.k) +
                (nearest.empty() ? "" : "; the nearest: " + nearest) +
                (std::has_single_bit(parameters.n) ? "; ebch has the codes with an overall parity bit" : ""));
  }
  set_length(parameters, order, roots.count());
  parameters.d = roots.run() + 1;
  parameters.t = roots.run() / 2;
  parameters.fcr = parameters.fcr.value_or(1);
  parameters.g.clear();

  code.k = parameters.k;
  code.r = roots.run();
  make_cyclic(code, parameters.n, alpha, *parameters.fcr);
  set_packing(code, parameters);
  // A binary word has S_2i = S_i². Where the run starts at 1, that makes each error value its own square, and
  // so 1.
  code.errors_are_ones = code.is_binary() && *parameters.fcr % order == 1;
  if (code.fills_field()) return code;
  if (!code.is_binary() && std::uint64_t{code.k} * roots.count() > kMaxProducts) {
    throw Error("a BCH code with " + keyed("q", parameters.q) +
                " is too large here: k·(n − k) may be at most 2^26");
  }
  const Polynomial generator = generator_polynomial(field, alpha, parameters.q, roots);
  code.generator.assign(generator.coefficients().begin(), generator.coefficients().end());
  return code;
}

}  // namespace

Description describe_cyclic(Bch& parameters) {
  std::vector<Bch> candidates{parameters};
  if (parameters.field.m == 0 && parameters.field.poly == 0) {
    if (parameters.n == 0 && parameters.k == 0)
      throw Error(
          "a BCH code needs m, poly, n or k to choose its field; m=13 suits 512 bytes, and m=14 1,024");
    try_unshortened_field(candidates.emplace_back(parameters));
    // With no n, the least field is the first to hold the parity as well.
    for (std::uint32_t m = 2; m <= 16 && parameters.n == 0; ++m)
      candidates.emplace_back(parameters).field.m = m;
  }
  std::optional<Error> first_error;
  for (Bch& candidate : candidates) {
    try {
      Description code = describe_in_field(candidate);
      parameters = candidate;
      return code;
    } catch (const Error& error) {
      if (!first_error) first_error = error;
    }
  }
  throw Error(*first_error);
}

}  // namespace alternant::detail
