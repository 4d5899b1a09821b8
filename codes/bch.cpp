// BCH codes: the words of a Reed-Solomon code whose symbols all lie in a subfield.
//
// bch_cyclic.hpp builds the code from its roots. This file chooses the best roots where the user gave only a
// generator, and adds the overall parity symbol of an extended code.
#include <algorithm>
#include <utility>

#include "codes/bch_cyclic.hpp"
#include "codes/bch_generator.hpp"
#include "codes/extension.hpp"
#include "codes/families.hpp"
#include "codes/family_parts.hpp"
#include "lib/field/integers.hpp"
#include "lib/stages/coset_table.hpp"

namespace alternant::detail {
namespace {

// A code, and its parameters with the defaults filled in.
struct Resolved {
  Bch parameters;
  Description code;

  std::size_t parity_bytes() const {
    return std::max(divide_up(code.n() - code.k, 8), code.min_parity_bytes);
  }
};

Resolved resolve(Bch parameters) {
  Description code = describe_cyclic(parameters);
  return {std::move(parameters), std::move(code)};
}

// The same words as `known` has, decoded from the best roots of their generator, if those reach further.
std::optional<Resolved> strengthen(Bch asked, const Resolved& known) {
  asked.field = known.parameters.field;
  asked.n = known.parameters.n;
  try {
    const std::optional<Bch> best = with_best_roots(asked);
    if (!best) return std::nullopt;
    Resolved stronger = resolve(*best);
    if (stronger.code.r > known.code.r) return stronger;
  } catch (const Error&) {
    // Those roots do not go with the length or the distance that was asked for.
  }
  return std::nullopt;
}

std::string keys_of_roots(const Bch& parameters) {
  const FieldParameters& field = parameters.field;
  return (field.m > 1 ? "poly=" + format_digits(field.p, field.poly) + "," : "") +
         keyed("alpha", field.alpha) + "," + keyed("fcr", parameters.fcr.value_or(1));
}

// Which field g is read in decides how long its run of roots is. Unless the user chose one, this takes the
// best. If the user's will not do, the error names one that will.
Resolved resolve_generator(const Bch& asked) {
  const bool chosen = asked.field.poly != 0 || asked.field.alpha != 0;
  std::optional<Resolved> known;
  try {
    known = resolve(asked);
  } catch (const Error& error) {
    Bch open = asked;
    open.field = {.p = asked.field.p, .m = chosen ? 0 : asked.field.m};
    const std::optional<Bch> best = with_best_roots(open);
    if (!best && !chosen && asked.field.m == 0 && !asked.fcr)
      throw Error("g generates no BCH code in any field of up to 2^16 elements; check it, and p and q");
    if (!best) throw;
    if (!chosen) return resolve(*best);
    throw Error(error.what() + ("; g is at its best with " + keys_of_roots(*best)));
  }
  std::optional<Resolved> stronger = chosen ? std::nullopt : strengthen(asked, *known);
  // With parity=linux a greater t may take more bytes, and stored words must keep their size.
  return stronger && stronger->parity_bytes() == known->parity_bytes() ? *stronger : *known;
}

Resolved resolve_cyclic(const Bch& asked) {
  return asked.g.empty() ? resolve(asked) : resolve_generator(asked);
}

// The parameters of an extended code without its last symbol.
Bch cyclic_part(Bch parameters) {
  if (!std::exchange(parameters.extended, false)) return parameters;
  if (parameters.n == 1 || parameters.d == 1 || parameters.d == 2)
    throw Error("an extended code needs more than its last symbol: n is at least 3, and so is d");
  parameters.n -= parameters.n == 0 ? 0 : 1;
  if (parameters.d == 0) return parameters;
  if (parameters.t == (parameters.d - 1) / 2) parameters.t = 0;
  --parameters.d;
  return parameters;
}

// The sum of a word is its value at 1 = alpha^0, which adds to the distance only beside the run of roots.
Resolved resolve_extended(const Bch& asked) {
  if (asked.linux_parity || asked.nand_mask) throw Error("parity=linux and mask=nand are not for ebch");
  Resolved resolved = [cyclic = cyclic_part(asked)] {
    try {
      return resolve_cyclic(cyclic);
    } catch (const Error& error) {
      throw Error(std::string("without its last symbol, ") + error.what());
    }
  }();
  auto& [parameters, code] = resolved;
  const std::uint32_t order = code.field.order(static_cast<Element>(parameters.field.alpha));
  const std::uint32_t first = parameters.fcr.value_or(1) % order;
  if (first != 1 && first + code.r != order) {
    throw Error("ebch needs roots that start or end beside alpha^0, and these start at " +
                keyed("fcr", first));
  }
  extend(code, first == 1 ? Extension::low : Extension::high);
  parameters.extended = true;
  ++parameters.n;
  ++parameters.d;
  parameters.t = (parameters.d - 1) / 2;
  return resolved;
}

}  // namespace

Description describe(Bch& parameters) {
  Resolved resolved = parameters.extended ? resolve_extended(parameters) : resolve_cyclic(parameters);
  parameters = resolved.parameters;
  resolved.code.true_distance = parameters.true_distance;
  if (parameters.true_distance) {
    CosetTable::require_small(resolved.code);
    parameters.t = 0;  // The designed t would understate it.
  }
  return std::move(resolved.code);
}

std::string advise_on_generator(const Bch& given) {
  if (given.g.empty() || given.true_distance) return {};
  const Bch asked = cyclic_part(given);
  const Resolved known = resolve_generator(asked);
  Bch open = asked;
  open.fcr.reset();
  open.t = open.d = 0;
  const std::optional<Resolved> stronger = strengthen(open, known);
  if (!stronger) return {};
  const auto reach = [](const Bch& code) { return keyed("t", code.t) + " (" + keyed("d", code.d) + ")"; };
  return "g has only " + reach(known.parameters) + " with these roots, but " + reach(stronger->parameters) +
         " with " + keys_of_roots(stronger->parameters);
}

}  // namespace alternant::detail
