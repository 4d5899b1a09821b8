// Decoder's calls on batches and shards. A program that makes none of them does not link their kernels.
#include "lib/interface/decoder_state.hpp"

namespace alternant {
namespace {

detail::DecoderState& for_many_words(detail::DecoderState& state) {
  if (!std::exchange(state.has_batch_kernels, true))
    state.queue.use(state.tables.units.choice().part<detail::BatchKernels>());
  return state;
}

// write(i, room) gives the syndromes of word i. The tally is the only sink.
template <std::invocable<std::size_t, Element*> Write>
Summary locate_each(detail::DecoderState& state, std::size_t count, std::size_t word_bytes,
                    detail::Damage::Source source, detail::Tally& tally, Write write) {
  if (!tally.begin(count)) return {Status::bad_size};
  detail::DamagedWords& queue = for_many_words(state).queue;
  const std::ptrdiff_t origin = state.tables.form.origin(word_bytes);
  auto sink = [&](const detail::QueuedWord& word, const Result& errors, const Element* /*syndromes*/) {
    tally.record(word.index, errors);
  };
  for (std::size_t index = 0; index < count; ++index) {
    const std::span<const Element> syndromes = write(index, queue.next_syndromes());
    if (syndromes.empty() || source == detail::Damage::Source::unknown) {
      tally.record(index, state.pipeline.locate({syndromes, {}, origin, source}));
    } else {
      queue.push({index, nullptr, origin}, sink);
    }
  }
  queue.flush(sink);
  return tally.summary();
}

}  // namespace

Summary detail::Access::locate_from_syndromes(Decoder& decoder, std::span<const Element> syndromes,
                                              std::size_t count, std::size_t word_bytes, Tally& tally) {
  if (!decoder.state_) return {Status::bad_argument};
  DecoderState& state = *decoder.state_;
  if (count == 0) return {syndromes.empty() ? Status::clean : Status::bad_size};
  if (const Status status = state.check_given(syndromes, count, word_bytes); !ok(status)) return {status};
  const std::size_t each = syndromes.size() / count;
  return locate_each(state, count, word_bytes, state.given.source_of(each), tally,
                     [&](std::size_t i, Element* room) {
                       return state.given.from_values(syndromes.subspan(i * each, each), room);
                     });
}

Summary detail::Access::locate_from_remainders(Decoder& decoder, ConstBuffer remainders, std::size_t count,
                                               std::size_t word_bytes, Tally& tally) {
  if (!decoder.state_) return {Status::bad_argument};
  DecoderState& state = *decoder.state_;
  if (const Status status = state.check_given(remainders, count, word_bytes); !ok(status)) return {status};
  return locate_each(
      state, count, word_bytes, Damage::Source::word, tally, [&](std::size_t i, Element* room) {
        return state.given.from_remainder(remainders.data + i * state.tables.form.parity_bytes(), room);
      });
}

Summary detail::Access::decode(Decoder& decoder, Buffer frames, std::size_t frame_bytes, std::size_t depth,
                               std::optional<ConstBuffer> erased, Tally& tally) {
  if (!decoder.state_) return {Status::bad_argument};
  DecoderState& state = *decoder.state_;
  if (const Status status = Interleaving::check(state.tables.form, frames, frame_bytes, depth); !ok(status))
    return {status};
  if (const Status status = state.tables.form.check(erased.value_or(frames)); !ok(status)) return {status};
  if (erased.value_or(frames).bytes != frames.bytes || !tally.begin(frames.bytes / frame_bytes * depth))
    return {Status::bad_size};
  for_many_words(state).words.decode(state.batches, frames, frame_bytes, depth,
                                     erased ? erased->data : nullptr, tally);
  return tally.summary();
}

Summary Decoder::decode_many(Buffer words, std::size_t word_bytes, std::span<Outcome> outcomes,
                             Corrections corrections) noexcept {
  return decode_interleaved(words, word_bytes, 1, outcomes, corrections);
}

Summary Decoder::decode_interleaved(Buffer frames, std::size_t frame_bytes, std::size_t depth,
                                    std::span<Outcome> outcomes, Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::decode(*this, frames, frame_bytes, depth, std::nullopt, tally);
}

Summary Decoder::decode_with_erasures(Buffer frames, ConstBuffer erased, std::size_t frame_bytes,
                                      std::size_t depth, std::span<Outcome> outcomes,
                                      Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::decode(*this, frames, frame_bytes, depth, erased, tally);
}

Summary Decoder::locate_many_from_syndromes(std::span<const Element> syndromes, std::size_t word_bytes,
                                            std::span<Outcome> outcomes, Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::locate_from_syndromes(*this, syndromes, outcomes.size(), word_bytes, tally);
}

Summary Decoder::locate_many_from_remainders(ConstBuffer remainders, std::size_t word_bytes,
                                             std::span<Outcome> outcomes, Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::locate_from_remainders(*this, remainders, outcomes.size(), word_bytes, tally);
}

Result Decoder::rebuild_shards(Shards shards, std::size_t bytes, Erasures lost) noexcept {
  if (!state_) return {Status::bad_argument};
  return for_many_words(*state_).shards.rebuild(shards, bytes, lost);
}

Result Decoder::decode_shards(Shards shards, std::size_t bytes, Erasures lost) noexcept {
  if (!state_) return {Status::bad_argument};
  return for_many_words(*state_).shards.decode(shards, bytes, lost);
}

}  // namespace alternant
