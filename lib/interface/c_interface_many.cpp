// The C functions that decode batches and shards. A program that calls none does not link their kernels.
#include "lib/interface/access.hpp"
#include "lib/interface/c_interface_decoder.hpp"

using namespace alternant;
using namespace alternant::c_interface;

int alt_decode_many(alt_decoder* decoder, void* words, size_t bytes, size_t count, int* results) {
  return alt_decode_interleaved(decoder, words, bytes, count, 1, results);
}

int alt_decode_interleaved(alt_decoder* decoder, void* frames, size_t bytes, size_t count, size_t depth,
                           int* results) {
  return alt_decode_with_erasures(decoder, frames, nullptr, bytes, count, depth, results);
}

int alt_decode_with_erasures(alt_decoder* decoder, void* frames, const void* erased, size_t bytes,
                             size_t count, size_t depth, int* results) {
  return use_decoder(decoder, any_null(frames), [&](Decoder& self) -> int {
    if (product_overflows(bytes, count) || product_overflows(depth, count)) return ALT_BAD_SIZE;
    std::optional<ConstBuffer> flags;
    if (erased != nullptr) flags.emplace(erased, bytes * count);
    detail::Tally tally(results);
    const Summary summary = detail::Access::decode(self, {frames, bytes * count}, bytes, depth, flags, tally);
    decoder->beyond_radius = summary.beyond_radius;
    return count_or_failure(summary.status, summary.changed);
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
