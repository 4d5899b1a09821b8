#include <alternant/decoder.hpp>

#include "lib/interface/decoder_state.hpp"

namespace alternant {

using detail::WordView;

namespace {

Result locate_unless_blank(detail::DecoderState& state, const WordView& word, Erasures erasures) {
  const std::optional<Erasures> erased = state.pipeline.erased_positions(erasures, word.origin);
  const std::optional<Result> answer = erased ? state.words.judge_blank(word, *erased) : std::nullopt;
  return answer ? *answer : state.pipeline.locate(word, erasures);
}

inline Result locate_word(detail::DecoderState& state, const WordView& word, Erasures erasures) {
  return state.words.detects_blank() ? locate_unless_blank(state, word, erasures)
                                     : state.pipeline.locate(word, erasures);
}

Result locate_given(detail::DecoderState& state, std::span<const Element> syndromes,
                    detail::Damage::Source source, std::size_t word_bytes, Erasures erasures) {
  const std::ptrdiff_t origin = state.tables.form.origin(word_bytes);
  const std::optional<Erasures> erased = state.pipeline.erased_positions(erasures, origin);
  return erased ? state.pipeline.locate({syndromes, *erased, origin, source}) : Result{Status::bad_erasure};
}

}  // namespace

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
  Result errors = ok(status) ? locate_word(*state_, view, erasures) : Result{status};
  if (!errors.positions.empty()) state_->tables.form.subtract(view, errors);
  return errors;
}

Result Decoder::locate(const ConstWord& word, Erasures erasures) noexcept {
  if (!state_) return {Status::bad_argument};
  WordView view;
  if (const Status status = state_->tables.form.resolve(word, view); !ok(status)) return {status};
  return locate_word(*state_, view, erasures);
}

Status Decoder::check(const ConstWord& word) noexcept {
  if (!state_) return Status::bad_argument;
  const detail::CodeTables& tables = state_->tables;
  WordView view;
  if (const Status status = tables.form.resolve(word, view); !ok(status)) return status;
  if (!tables.form.holds_symbols(view)) return Status::bad_symbol;
  return state_->pipeline.syndromes(view).empty() ? Status::clean : Status::uncorrectable;
}

Status Decoder::syndromes(const ConstWord& word, std::span<Element> syndromes) noexcept {
  if (!state_) return Status::bad_argument;
  if (syndromes.size() != state_->tables.code.r) return Status::bad_size;
  const Status status = check(word);
  if (status == Status::clean) std::ranges::fill(syndromes, 0);
  if (status == Status::uncorrectable)
    std::copy_n(state_->pipeline.room(), syndromes.size(), syndromes.begin());
  return status;
}

Result Decoder::locate_from_syndromes(std::span<const Element> syndromes, std::size_t word_bytes,
                                      Erasures erasures) noexcept {
  if (!state_) return {Status::bad_argument};
  if (const Status status = state_->check_given(syndromes, 1, word_bytes); !ok(status)) return {status};
  const detail::GivenSyndromes& given = state_->given;
  return locate_given(*state_, given.from_values(syndromes, state_->pipeline.room()),
                      given.source_of(syndromes.size()), word_bytes, erasures);
}

Result Decoder::locate_from_remainder(ConstBuffer remainder, std::size_t word_bytes,
                                      Erasures erasures) noexcept {
  if (!state_) return {Status::bad_argument};
  if (const Status status = state_->check_given(remainder, 1, word_bytes); !ok(status)) return {status};
  return locate_given(*state_, state_->given.from_remainder(remainder.data, state_->pipeline.room()),
                      detail::Damage::Source::word, word_bytes, erasures);
}

Status Decoder::correct(const Word& word, const Result& errors) const noexcept {
  if (!state_) return Status::bad_argument;
  const detail::CodeTables& tables = state_->tables;
  WordView view;
  if (const Status status = tables.form.resolve(word, view); !ok(status)) return status;
  if (!errors.ok() || errors.positions.empty()) return errors.status;
  if (errors.values.size() != errors.positions.size()) return Status::bad_argument;
  for (std::size_t i = 0; i < errors.positions.size(); ++i) {
    const std::int64_t j = std::int64_t{errors.positions[i]} + view.origin;
    if (j < 0 || j >= static_cast<std::int64_t>(tables.code.n())) return Status::bad_size;
    if (errors.values[i] == 0 || errors.values[i] >= tables.code.alphabet.q()) return Status::bad_symbol;
  }
  if (!tables.form.holds_symbols(view)) return Status::bad_symbol;
  // Taking the errors off again would put them back.
  const bool is_right = errors.status == Status::erased
                            ? tables.form.read(view, errors.positions[0] + view.origin) != 0
                            : state_->pipeline.syndromes(view).empty();
  if (is_right) return Status::clean;
  tables.form.subtract(view, errors);
  return errors.status;
}

}  // namespace alternant
