#include <alternant/code.hpp>

#include "codes/families.hpp"
#include "lib/decoding/code_tables.hpp"
#include "lib/encoding/batch_encoder.hpp"
#include "lib/words/interleaving.hpp"

namespace alternant {

using detail::CodeTables;
using detail::WordView;

std::vector<std::string_view> available_isas() {
  std::vector<std::string_view> names;
  for (const detail::KernelChoice& choice : detail::available_kernels())
    names.push_back(choice.kernels->name);
  names.push_back(detail::kPlain);
  return names;
}

Code::Code(OverBytes /*tag*/, const ReedSolomon& parameters, std::string_view isa) {
  const detail::KernelChoice choice = detail::choose_kernels(isa);
  ReedSolomon resolved = parameters;
  detail::Description description = detail::describe(resolved);
  tables_ = std::make_shared<const CodeTables>(std::move(resolved), std::move(description), choice);
}

std::size_t Code::n() const noexcept { return tables_->code.n(); }
std::size_t Code::k() const noexcept { return tables_->code.k; }
std::size_t Code::r() const noexcept { return tables_->reach; }
std::size_t Code::syndrome_count() const noexcept { return tables_->code.r; }
std::uint32_t Code::q() const noexcept { return tables_->code.alphabet.q(); }
std::size_t Code::symbol_bytes() const noexcept { return tables_->form.symbol_bytes(); }
std::size_t Code::message_bytes() const noexcept { return tables_->form.message_bytes(); }
std::size_t Code::parity_bytes() const noexcept { return tables_->form.parity_bytes(); }
std::size_t Code::min_word_bytes() const noexcept { return tables_->form.min_word_bytes(); }
std::size_t Code::padding_bits() const noexcept { return tables_->form.padding_bits(); }
std::span<const std::uint32_t> Code::message_positions() const noexcept {
  return tables_->code.message_positions;
}
const Parameters& Code::parameters() const noexcept { return tables_->parameters; }
const GaloisField& Code::field() const noexcept { return tables_->code.field; }
std::span<const Element> Code::support() const noexcept { return tables_->code.support; }
std::span<const Element> Code::multipliers() const noexcept { return tables_->code.multipliers; }
std::string_view Code::isa() const noexcept { return tables_->units.name(); }
std::size_t Code::table_bytes() const noexcept { return tables_->bytes(); }

Status Code::pack(std::span<const Element> symbols, const Word& word) const noexcept {
  const detail::WordForm& form = tables_->form;
  WordView view;
  if (const Status status = form.resolve(word, view); !ok(status)) return status;
  if (symbols.size() != n() || view.head_bytes != message_bytes()) return Status::bad_size;
  if (std::ranges::max(symbols) >= q()) return Status::bad_symbol;
  std::fill_n(view.head, view.head_bytes, 0);
  std::fill_n(view.tail, parity_bytes(), 0);
  for (std::size_t j = 0; j < symbols.size(); ++j) {
    const std::size_t i = j - view.origin;
    if (!tables_->code.is_binary()) {
      tables_->code.alphabet.write(view.byte(i * form.symbol_bytes()), 0, symbols[j]);
    } else if (symbols[j] != 0) {
      *view.byte(i / 8) |= form.bit(i);
    }
  }
  form.pad_parity(view);
  return Status::clean;
}

Status Code::unpack(const ConstWord& word, std::span<Element> symbols) const noexcept {
  WordView view;
  if (const Status status = tables_->form.resolve(word, view); !ok(status)) return status;
  if (symbols.size() != n() || view.head_bytes != message_bytes()) return Status::bad_size;
  if (!tables_->form.holds_symbols(view)) return Status::bad_symbol;
  for (std::size_t j = 0; j < symbols.size(); ++j) symbols[j] = tables_->form.read(view, j);
  return Status::clean;
}

Status Code::encode(const Word& word) const noexcept {
  WordView view;
  const Status status = tables_->form.resolve(word, view);
  return ok(status) ? tables_->encode(view) : status;
}

Status Code::encode(ConstBuffer message, Buffer parity) const noexcept {
  if (!tables_->code.message_first()) return Status::unsupported;
  WordView view;
  const Status status = tables_->form.resolve(ConstWord(message, parity), view);
  return ok(status) ? tables_->write_parity(view) : status;
}

Status Code::encode_many(Buffer words, std::size_t word_bytes) const noexcept {
  return encode_interleaved(words, word_bytes, 1);
}

Status Code::encode_interleaved(Buffer frames, std::size_t frame_bytes, std::size_t depth) const noexcept {
  const Status status = detail::Interleaving::check(tables_->form, frames, frame_bytes, depth);
  return ok(status) ? detail::encode_frames(*tables_, frames, frame_bytes, depth) : status;
}

Status Code::encode_shards(Shards shards, std::size_t bytes) const noexcept {
  if (const Status status = tables_->shards.check(shards, n(), bytes); !ok(status)) return status;
  if (!tables_->shards.hold_symbols(shards, tables_->shards.encoding().interpolation.known(), bytes))
    return Status::bad_symbol;
  tables_->shards.encode({shards}, bytes);
  return Status::clean;
}

Status Code::update_shards(std::size_t index, ConstBuffer before, ConstBuffer after,
                           Shards parity) const noexcept {
  for (const Status status : {tables_->shards.check(parity, r(), before.bytes), tables_->form.check(before),
                              tables_->form.check(after)}) {
    if (!ok(status)) return status;
  }
  if (index >= k()) return Status::bad_argument;
  if (before.bytes != after.bytes) return Status::bad_size;
  const detail::Alphabet& alphabet = tables_->code.alphabet;
  if (!alphabet.holds(before.data, before.bytes) || !alphabet.holds(after.data, after.bytes))
    return Status::bad_symbol;
  tables_->shards.update(index, before.data, after.data, parity, before.bytes);
  return Status::clean;
}

}  // namespace alternant
