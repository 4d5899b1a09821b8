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
      reach(coset_table ? coset_table->distance() - 1 : code.r) {
  if (plan.light.by_closed_form) four_errors.emplace(code, form);
  for (std::size_t words = 2; words <= plan.light.words; words *= 2)
    first_syndromes.emplace_back(code, form, units.kernels(), CyclicRoots(code, 64 * words));
}

std::size_t CodeTables::bytes() const {
  std::size_t light = four_errors ? four_errors->table_bytes() : 0;
  for (const FirstSyndromes& first : first_syndromes) light += first.table_bytes();
  return encoding_bytes() + light + syndromes.table_bytes() + evaluator.table_bytes() +
         root_search.table_bytes() + (coset_table ? coset_table->table_bytes() : 0);
}

}  // namespace alternant::detail
