#include "lib/decoding/code_tables.hpp"

namespace alternant::detail {

CodeTables::CodeTables(Parameters resolved, Description description, KernelChoice choice,
                       const Planner& planner)
    : EncodingTables(std::move(description), choice, planner),
      parameters(std::move(resolved)),
      syndromes(code, form, units, binary_encoder.get(), subspace.get(), plan),
      evaluator(code, units, subspace.get(), plan),
      root_search(code, evaluator, plan),
      coset_table(code.true_distance ? std::make_unique<CosetTable>(code) : nullptr),
      reach(coset_table ? coset_table->distance() - 1 : code.r) {}

std::size_t CodeTables::bytes() const {
  return encoding_bytes() + syndromes.table_bytes() + evaluator.table_bytes() + root_search.table_bytes() +
         (coset_table ? coset_table->table_bytes() : 0);
}

}  // namespace alternant::detail
