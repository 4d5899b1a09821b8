#include "lib/encoding/batch_encoder.hpp"

#include "lib/lanes/word_block.hpp"

namespace alternant::detail {
namespace {

// Takes blocks from the cursor while they pay, and while their messages hold only symbols.
[[gnu::noinline]] void encode_blocks(const EncodingTables& tables, FrameCursor& cursor, std::size_t fewest) {
  const LaneTables& lanes = *tables.lanes;
  const WordForm& form = tables.form;
  const std::size_t bytes = cursor.word_bytes();
  const std::size_t encoded = tables.plan.shape.encoded_bytes;
  alignas(kMaxLanes) std::array<std::uint8_t, kLaneStackBytes> scratch;
  std::uint8_t* const rows = scratch.data();
  while (cursor.remaining() >= fewest) {
    const FrameCursor before = cursor;
    const std::size_t count = std::min(cursor.remaining(), lanes.kernels.lanes);
    const WordBlock block(lanes.kernels, cursor, count);
    const LaneMask bad_symbols = lanes.parity.apply(
        [&](std::size_t from, std::size_t size, std::uint8_t* tile) { block.read(from, size, tile); },
        form.word_bytes() - bytes, rows + lanes.parity.output_bytes(), rows);
    if ((bad_symbols & block.lanes()) != 0) {
      cursor = before;
      return;
    }
    block.write(bytes - encoded, encoded, rows);
    for (std::size_t lane = 0; form.origin(bytes) < 0 && lane < count; ++lane)
      form.clear_leading_padding(block.word(lane));
  }
}

// Up to kBatchWords that lie one after another.
Status encode_group(const EncodingTables& tables, std::uint8_t* words, std::size_t bytes, std::size_t count) {
  if (count == kBatchWords && tables.encode_batch(words, bytes)) return Status::clean;
  for (std::size_t w = 0; w < count; ++w) {
    if (const Status status = tables.encode(tables.form.contiguous(words + w * bytes, bytes)); !ok(status))
      return status;
  }
  return Status::clean;
}

// Interleaved words are gathered on the stack, unless one is too long for it.
[[gnu::noinline]] Status encode_gathered(const EncodingTables& tables, FrameCursor& cursor) {
  std::array<std::uint8_t, 16384> gathered;
  const Interleaving& frame = cursor.interleaving();
  while (cursor.remaining() > 0) {
    const std::size_t bytes = cursor.word_bytes();
    std::array<std::uint8_t*, kBatchWords> targets{};
    if (bytes > gathered.size()) {
      cursor.advance({targets.data(), 1});
      const Status status = tables.encode(tables.form.spread(targets[0], bytes, frame.depth()));
      if (!ok(status)) return status;
      continue;
    }
    const std::size_t most = kBatchWords * bytes <= gathered.size() ? kBatchWords : 1;
    const std::size_t count = cursor.gather(tables.units.kernels(), {targets.data(), most}, gathered.data());
    const Status status = encode_group(tables, gathered.data(), bytes, count);
    // A word that was not encoded goes back as it came.
    const std::size_t start = tables.form.origin(bytes) < 0 || !tables.code.message_first()
                                  ? 0
                                  : bytes - tables.form.parity_bytes();
    for (std::size_t w = 0; w < count; ++w)
      frame.scatter(&gathered[w * bytes + start], bytes - start, targets[w] + start * frame.depth());
    if (!ok(status)) return status;
  }
  return Status::clean;
}

}  // namespace

Status encode_frames(const EncodingTables& tables, Buffer frames, std::size_t frame_bytes,
                     std::size_t depth) {
  FrameCursor cursor(tables.form, frames, frame_bytes, depth);
  const std::size_t bytes = cursor.word_bytes();
  if (tables.lanes && cursor.remaining() > kBatchWords && cursor.interleaving().is_even()) {
    const std::size_t fewest =
        tables.plan.fewest_words(tables.plan.lanes.parity, tables.form.word_bytes() - bytes, depth);
    if (fewest <= std::min(cursor.remaining(), tables.lanes->kernels.lanes))
      encode_blocks(tables, cursor, fewest);
  }
  if (depth > 1) return encode_gathered(tables, cursor);
  std::uint8_t* words = frames.data + cursor.index() * bytes;
  for (std::size_t left = cursor.remaining(), count = 0; left > 0; left -= count, words += count * bytes) {
    count = std::min(left, kBatchWords);
    if (const Status status = encode_group(tables, words, bytes, count); !ok(status)) return status;
  }
  return Status::clean;
}

}  // namespace alternant::detail
