#include "lib/encoding/encoding_tables.hpp"

namespace alternant::detail {

EncodingTables::EncodingTables(Description description, KernelChoice choice, const Planner& planner)
    : code(std::move(description)),
      form(code),
      units(code, choice),
      plan(planner(shape_of(code, form, units))),
      subspace(plan.has_subspace ? std::make_unique<Subspace>(code) : nullptr),
      shards(code, units, subspace.get(), plan),
      binary_encoder(code.is_binary()
                         ? std::make_unique<BinaryEncoder>(code, form, units.kernels(), plan.encoding.route)
                         : nullptr),
      symbol_encoder(code.is_binary() ? nullptr
                                      : std::make_unique<SymbolEncoder>(code, form, units, shards, plan)) {
  code.parity_bits = {};  // The encoder has its own arrangement of them.
  code.parity_bits.shrink_to_fit();
  if (plan.lanes.solver_from == kNever) return;
  lanes = std::make_unique<LaneTables>(
      LaneSource{.code = code,
                 .form = form,
                 .plan = plan,
                 .write_parity = [this](const WordView& word) { return write_parity(word); },
                 .weight = [this](std::size_t j) { return shards.encoding().interpolation.weight(j); }});
}

std::size_t EncodingTables::encoding_bytes() const {
  return code.field.table_bytes() + code.alphabet.table_bytes() + bytes_of(code.support) +
         bytes_of(code.multipliers) + bytes_of(code.parity_rows) + units.table_bytes() +
         (subspace ? subspace->table_bytes() : 0) + shards.table_bytes() +
         (binary_encoder ? binary_encoder->table_bytes() : symbol_encoder->table_bytes()) +
         (lanes ? lanes->table_bytes() : 0);
}

}  // namespace alternant::detail
