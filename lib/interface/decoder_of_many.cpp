// Decoder's calls on batches and shards. A program that makes none of them does not link their kernels.
#include "lib/interface/decoder_state.hpp"

namespace alternant {
namespace {

detail::DecoderState& for_many_words(detail::DecoderState& state) {
  if (!std::exchange(state.has_batch_kernels, true))
    state.queue.use(state.tables.units.choice().part<detail::BatchKernels>());
  return state;
}

}  // namespace

Summary detail::Access::decode(Decoder& decoder, Buffer frames, std::size_t frame_bytes, std::size_t depth,
                               std::optional<ConstBuffer> erased, Tally& tally) {
  if (!decoder.state_) return {Status::bad_argument};
  DecoderState& state = *decoder.state_;
  if (const Status status = Interleaving::check(state.tables.form, frames, frame_bytes, depth); !ok(status))
    return {status};
  if (const Status status = state.tables.form.check(erased.value_or(frames)); !ok(status)) return {status};
  if (erased.value_or(frames).bytes != frames.bytes || !tally.fits(frames.bytes / frame_bytes * depth))
    return {Status::bad_size};
  for_many_words(state).batches.decode(frames, frame_bytes, depth, erased ? erased->data : nullptr, tally);
  return tally.summary();
}

Summary Decoder::decode_many(Buffer words, std::size_t word_bytes, std::span<Outcome> outcomes) noexcept {
  return decode_interleaved(words, word_bytes, 1, outcomes);
}

Summary Decoder::decode_interleaved(Buffer frames, std::size_t frame_bytes, std::size_t depth,
                                    std::span<Outcome> outcomes) noexcept {
  detail::Tally tally(outcomes);
  return detail::Access::decode(*this, frames, frame_bytes, depth, std::nullopt, tally);
}

Summary Decoder::decode_with_erasures(Buffer frames, ConstBuffer erased, std::size_t frame_bytes,
                                      std::size_t depth, std::span<Outcome> outcomes) noexcept {
  detail::Tally tally(outcomes);
  return detail::Access::decode(*this, frames, frame_bytes, depth, erased, tally);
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
