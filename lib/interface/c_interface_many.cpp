// The C functions that decode batches and shards. A program that calls none does not link their kernels.
#include "lib/interface/access.hpp"
#include "lib/interface/c_interface_decoder.hpp"

using namespace alternant;
using namespace alternant::c_interface;

namespace {

// Runs a batch of `count` times `depth` words, from `count` items of `size` each.
template <std::invocable<Decoder&, detail::Tally&> Call>
int run_batch(alt_decoder* decoder, const void* items, size_t size, size_t count, size_t depth, int* results,
              const alt_corrections* corrections, Call call) {
  return use_decoder(decoder, items == nullptr, [&](Decoder& self) -> int {
    const std::optional<Corrections> room = convert(corrections, count * depth);
    if (product_overflows(size, count) || product_overflows(depth, count) || !room) return ALT_BAD_SIZE;
    detail::Tally tally(results, *room);
    const Summary summary = call(self, tally);
    decoder->beyond_radius = summary.beyond_radius;
    return changed_or_failure(summary);
  });
}

}  // namespace

int alt_decode_many(alt_decoder* decoder, void* words, size_t bytes, size_t count, int* results) {
  return alt_decode_interleaved(decoder, words, bytes, count, 1, results);
}

int alt_decode_interleaved(alt_decoder* decoder, void* frames, size_t bytes, size_t count, size_t depth,
                           int* results) {
  return alt_decode_with_erasures(decoder, frames, nullptr, bytes, count, depth, results);
}

int alt_decode_with_erasures(alt_decoder* decoder, void* frames, const void* erased, size_t bytes,
                             size_t count, size_t depth, int* results) {
  return alt_decode_listing(decoder, frames, erased, bytes, count, depth, results, nullptr);
}

int alt_decode_listing(alt_decoder* decoder, void* frames, const void* erased, size_t bytes, size_t count,
                       size_t depth, int* results, const alt_corrections* corrections) {
  return run_batch(decoder, frames, bytes, count, depth, results, corrections,
                   [&](Decoder& self, detail::Tally& tally) {
                     std::optional<ConstBuffer> flags;
                     if (erased != nullptr) flags.emplace(erased, bytes * count);
                     return detail::Access::decode(self, {frames, bytes * count}, bytes, depth, flags, tally);
                   });
}

int alt_locate_many_from_syndromes(alt_decoder* decoder, const uint16_t* syndromes, size_t syndromes_each,
                                   size_t word_bytes, size_t count, int* results,
                                   const alt_corrections* corrections) {
  return run_batch(decoder, syndromes, syndromes_each, count, 1, results, corrections,
                   [&](Decoder& self, detail::Tally& tally) {
                     return detail::Access::locate_from_syndromes(self, {syndromes, syndromes_each * count},
                                                                  count, word_bytes, tally);
                   });
}

int alt_locate_many_from_remainders(alt_decoder* decoder, const void* remainders, size_t word_bytes,
                                    size_t count, int* results, const alt_corrections* corrections) {
  const size_t each = decoder == nullptr ? 0 : decoder->code.code.parity_bytes();
  return run_batch(decoder, remainders, each, count, 1, results, corrections,
                   [&](Decoder& self, detail::Tally& tally) {
                     return detail::Access::locate_from_remainders(self, {remainders, each * count}, count,
                                                                   word_bytes, tally);
                   });
}

int alt_rebuild_shards(alt_decoder* decoder, void* const* shards, size_t bytes, const uint32_t* lost,
                       size_t count) {
  return find_errors(decoder, any_null(shards), lost, count, [&](Decoder& self, Erasures erased) {
    return self.rebuild_shards({shards, self.code().n()}, bytes, erased);
  });
}

int alt_decode_shards(alt_decoder* decoder, void* const* shards, size_t bytes, const uint32_t* lost,
                      size_t count) {
  return find_errors(decoder, any_null(shards), lost, count, [&](Decoder& self, Erasures erased) {
    return self.decode_shards({shards, self.code().n()}, bytes, erased);
  });
}
