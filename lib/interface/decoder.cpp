#include <alternant/decoder.hpp>

#include "lib/interface/decoder_state.hpp"

namespace alternant {

using detail::WordView;

Decoder::Decoder(const Code& code, const DecoderOptions& options)
    : state_(std::make_unique<detail::DecoderState>(code, options)) {}
Decoder::Decoder(Decoder&& other) noexcept = default;
Decoder& Decoder::operator=(Decoder&& other) noexcept = default;
Decoder::~Decoder() = default;

const Code& detail::Access::placeholder_code() {
  static const Code kSmallest(Code::OverBytes{}, {.n = 3, .k = 1, .field = {.m = 2}}, kPlain);
  return kSmallest;
}

// NOLINTNEXTLINE(bugprone-exception-escape): the placeholder is a good code of a few hundred bytes.
const Code& Decoder::code() const noexcept {
  return state_ ? state_->code : detail::Access::placeholder_code();
}

Result Decoder::decode(const Word& word, Erasures erasures) noexcept {
  WordView view;
  const Status status = state_ ? state_->tables.form.resolve(word, view) : Status::bad_argument;
  // One object on every path: copying a result that was only just written would stall on it.
  Result errors = ok(status) ? state_->pipeline.locate(view, erasures) : Result{status};
  if (errors.status == Status::corrected) state_->tables.form.subtract(view, errors);
  return errors;
}

Result Decoder::locate(const ConstWord& word, Erasures erasures) noexcept {
  if (!state_) return {Status::bad_argument};
  WordView view;
  if (const Status status = state_->tables.form.resolve(word, view); !ok(status)) return {status};
  return state_->pipeline.locate(view, erasures);
}

Status Decoder::check(const ConstWord& word) noexcept {
  if (!state_) return Status::bad_argument;
  const detail::CodeTables& tables = state_->tables;
  WordView view;
  if (const Status status = tables.form.resolve(word, view); !ok(status)) return status;
  if (!tables.form.holds_symbols(view)) return Status::bad_symbol;
  return state_->pipeline.compute_syndromes(view, state_->pipeline.syndromes(0)) ? Status::uncorrectable
                                                                                 : Status::clean;
}

Status Decoder::syndromes(const ConstWord& word, std::span<Element> syndromes) noexcept {
  if (!state_) return Status::bad_argument;
  if (syndromes.size() != state_->tables.code.r) return Status::bad_size;
  const Status status = check(word);
  if (status == Status::clean) std::ranges::fill(syndromes, 0);
  if (status == Status::uncorrectable)
    std::copy_n(state_->pipeline.syndromes(0), syndromes.size(), syndromes.begin());
  return status;
}

Result Decoder::locate_from_syndromes(std::span<const Element> syndromes, std::size_t word_bytes,
                                      Erasures erasures) noexcept {
  if (!state_) return {Status::bad_argument};
  const detail::CodeTables& tables = state_->tables;
  if (syndromes.size() != tables.code.r || !tables.form.fits(word_bytes)) return {Status::bad_size};
  if (std::ranges::max(syndromes) >= tables.code.field.size()) return {Status::bad_symbol};
  const std::ptrdiff_t origin = tables.form.origin(word_bytes);
  if (const Status status = state_->pipeline.set_erasures(erasures, origin); !ok(status)) return {status};
  std::ranges::copy(syndromes, state_->pipeline.syndromes(0));
  return state_->pipeline.locate_from_syndromes(origin, false);
}

Result Decoder::locate_from_remainder(ConstBuffer remainder, std::size_t word_bytes,
                                      Erasures erasures) noexcept {
  if (!state_) return {Status::bad_argument};
  const detail::CodeTables& tables = state_->tables;
  if (!tables.code.message_first()) return {Status::unsupported};
  if (const Status status = tables.form.check(remainder); !ok(status)) return {status};
  if (remainder.bytes != tables.form.parity_bytes() || !tables.form.fits(word_bytes))
    return {Status::bad_size};
  if (!tables.code.is_binary() && !tables.code.alphabet.holds(remainder.data, remainder.bytes))
    return {Status::bad_symbol};
  const std::ptrdiff_t origin = tables.form.origin(word_bytes);
  if (const Status status = state_->pipeline.set_erasures(erasures, origin); !ok(status)) return {status};
  tables.syndromes.from_parity(remainder.data, state_->pipeline.syndromes(0));
  return state_->pipeline.locate_from_syndromes(origin, true);
}

Status Decoder::correct(const Word& word, const Result& errors) const noexcept {
  if (!state_) return Status::bad_argument;
  const detail::CodeTables& tables = state_->tables;
  WordView view;
  if (const Status status = tables.form.resolve(word, view); !ok(status)) return status;
  if (errors.status != Status::corrected) return errors.status;
  if (errors.values.size() != errors.positions.size()) return Status::bad_argument;
  for (std::size_t i = 0; i < errors.positions.size(); ++i) {
    const std::int64_t j = std::int64_t{errors.positions[i]} + view.origin;
    if (j < 0 || j >= static_cast<std::int64_t>(tables.code.n())) return Status::bad_size;
    if (errors.values[i] == 0 || errors.values[i] >= tables.code.alphabet.q()) return Status::bad_symbol;
  }
  if (!tables.form.holds_symbols(view)) return Status::bad_symbol;
  tables.form.subtract(view, errors);
  return Status::corrected;
}

}  // namespace alternant
