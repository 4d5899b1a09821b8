#include "lib/lanes/word_block.hpp"

#include <bit>

#include "lib/compiler.hpp"

namespace alternant::detail {
namespace {

// `height` runs of `width` bytes.
struct Columns {
  const std::uint8_t* from;
  std::size_t from_step;
  std::uint8_t* to;
  std::size_t to_step;
  std::size_t height;
  std::size_t width;
};

// In pieces of a size that the compiler knows. The last overlaps the one before.
template <std::size_t kBytes = kPiece>
void copy(const Columns columns) {
  if constexpr (kBytes > 1) {
    if (columns.width < kBytes) return copy<kBytes / 2>(columns);
  }
  for (std::size_t next = 0; next < columns.width; next += kBytes) {
    const std::size_t at = std::min(next, columns.width - kBytes);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < columns.height; ++i)
      std::memcpy(columns.to + at + i * columns.to_step, columns.from + at + i * columns.from_step, kBytes);
  }
}

}  // namespace

WordBlock::WordBlock(const LaneKernels& kernels, FrameCursor& cursor, std::size_t count)
    : kernels_(&kernels),
      count_(count),
      depth_(cursor.interleaving().depth()),
      size_(cursor.interleaving().symbol_bytes()),
      first_in_frame_(cursor.word()) {
  cursor.advance({words_.data(), count});
  std::fill(words_.begin() + static_cast<std::ptrdiff_t>(count), words_.end(), words_[0]);
}

WordBlock::Pointers WordBlock::pointers_at(std::size_t from) const {
  Pointers pointers;
  for (std::size_t lane = 0, end = kernels_->lanes; lane < end; ++lane) pointers[lane] = words_[lane] + from;
  return pointers;
}

void WordBlock::read(std::size_t from, std::size_t bytes, std::uint8_t* rows) const {
  if (depth_ == 1) return kernels_->to_rows(pointers_at(from).data(), bytes, rows);

  // A frame has its words side by side already.
  const std::size_t symbols = bytes / size_;
  const std::size_t frame_step = depth_ * size_;
  const std::size_t row_step = kernels_->lanes * size_;
  for (std::size_t lane = 0; lane < count_; lane += run(lane)) {
    const std::uint8_t* start = words_[lane] + from * depth_;
    std::uint8_t* to = rows + lane * size_;
    const std::size_t width = run(lane) * size_;
    // Copying too much saves a piece, and the next frame overwrites it. The last symbols may end the buffer.
    const std::size_t generous = std::min(std::bit_ceil(width), row_step - lane * size_);
    const std::size_t last = symbols - 1;
    copy({start, frame_step, to, row_step, last, width < kPiece ? generous : width});
    std::memcpy(to + last * row_step, start + last * frame_step, width);
  }
  if (size_ == 2) kernels_->split(rows, symbols);
}

void WordBlock::write(std::size_t from, std::size_t bytes, std::uint8_t* rows) const {
  if (depth_ == 1) return kernels_->to_words(rows, bytes, pointers_at(from).data());
  if (size_ == 2) kernels_->join(rows, bytes / size_);
  for (std::size_t lane = 0; lane < count_; lane += run(lane)) {
    copy({rows + lane * size_, kernels_->lanes * size_, words_[lane] + from * depth_, depth_ * size_,
          bytes / size_, run(lane) * size_});
  }
}

void read_shards(const LaneKernels& kernels, Shards shards, std::size_t at, std::size_t width,
                 std::size_t size, std::uint8_t* rows) {
  const std::size_t row_bytes = kernels.lanes * size;
  std::uint8_t* to = rows;
  for (const void* shard : shards) {
    const std::uint8_t* from = static_cast<const std::uint8_t*>(shard) + at;
    // There are too many streams for the processor to follow.
    ALTERNANT_PREFETCH(from + 2 * kMaxLanes, 3);
    if (width == row_bytes) {
      for (std::size_t i = 0; i < row_bytes; i += kPiece) std::memcpy(to + i, from + i, kPiece);
    } else {
      std::memcpy(to, from, width);
    }
    to += row_bytes;
  }
  if (size == 2) kernels.split(rows, shards.size());
}

}  // namespace alternant::detail
