#include "lib/encoding/encoding_tables.hpp"

namespace alternant::detail {

EncodingTables::EncodingTables(Description description, KernelChoice choice)
    : code(std::move(description)),
      form(code),
      units(code, choice),
      subspace(Subspace::make(code)),
      shards(code, units, subspace.get()),
      binary_encoder(code.is_binary() ? std::make_unique<BinaryEncoder>(code, form, units.kernels())
                                      : nullptr),
      symbol_encoder(code.is_binary() ? nullptr
                                      : std::make_unique<SymbolEncoder>(code, form, units, shards)) {
  code.parity_bits = {};  // The encoder has its own arrangement of them.
  code.parity_bits.shrink_to_fit();
  lanes = LaneTables::make(
      {.code = code,
       .form = form,
       .write_parity = [this](const WordView& word) { return write_parity(word); },
       .weight = [this](std::size_t j) { return shards.encoding().interpolation.weight(j); }},
      units);
}

std::size_t EncodingTables::encoding_bytes() const {
  return code.field.table_bytes() + code.alphabet.table_bytes() + bytes_of(code.support) +
         bytes_of(code.multipliers) + bytes_of(code.parity_rows) + units.table_bytes() +
         (subspace ? subspace->table_bytes() : 0) + shards.table_bytes() +
         (binary_encoder ? binary_encoder->table_bytes() : symbol_encoder->table_bytes()) +
         (lanes ? lanes->table_bytes() : 0);
}

}  // namespace alternant::detail
