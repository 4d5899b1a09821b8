#include "lib/decoding/code_tables.hpp"

namespace alternant::detail {

CodeTables::CodeTables(Parameters resolved, Description description, KernelChoice choice)
    : parameters(std::move(resolved)),
      code(std::move(description)),
      form(code),
      units(code, choice),
      subspace(Subspace::make(code)),
      shards(code, units, subspace.get()),
      binary_encoder(code.is_binary() ? std::make_unique<BinaryEncoder>(code, form, units.kernels())
                                      : nullptr),
      symbol_encoder(code.is_binary() ? nullptr : std::make_unique<SymbolEncoder>(code, form, units, shards)),
      syndromes(code, form, units, binary_encoder.get(), subspace.get()),
      evaluator(code, units, subspace.get()),
      root_search(code, units, evaluator),
      coset_table(code.true_distance ? std::make_unique<CosetTable>(code) : nullptr),
      reach(coset_table ? coset_table->distance() - 1 : code.r),
      lanes(coset_table ? nullptr : LaneTables::make(*this)) {
  code.parity_bits = {};  // The encoder has its own arrangement of them.
  code.parity_bits.shrink_to_fit();
}

std::size_t CodeTables::bytes() const {
  return code.field.table_bytes() + code.alphabet.table_bytes() + bytes_of(code.support) +
         bytes_of(code.multipliers) + bytes_of(code.parity_rows) + units.table_bytes() +
         (subspace ? subspace->table_bytes() : 0) + shards.table_bytes() +
         (binary_encoder ? binary_encoder->table_bytes() : symbol_encoder->table_bytes()) +
         syndromes.table_bytes() + evaluator.table_bytes() + root_search.table_bytes() +
         (coset_table ? coset_table->table_bytes() : 0) + (lanes ? lanes->table_bytes() : 0);
}

}  // namespace alternant::detail
