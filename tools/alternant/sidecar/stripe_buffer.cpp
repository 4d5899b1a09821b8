// Moves stripes between the files and memory.
#include "sidecar/stripe_buffer.hpp"

#include "common/require.hpp"
#include "common/sizes.hpp"

namespace alternant::tool {
namespace {

/// Rows a power of two apart would all compete for the same few lines of the cache.
constexpr std::size_t kSkew = 1024 + 64;

/// A whole number of blocks of any size. Long rows let a disk read rather than seek; a file that is likely to
/// be cached gains more from touching little fresh memory.
std::size_t longest_row(const SidecarHeader& header) {
  return std::size_t{header.file_bytes >> 30 > 0 ? 256U : 64U} << 10;
}

std::size_t overlap(std::uint64_t offset, std::size_t length, std::uint64_t size) {
  return at_most(length, size - std::min(size, offset));
}

}  // namespace

StripeBuffer::StripeBuffer(const SidecarHeader& header)
    : header_(header),
      capacity_(at_most(longest_row(header), header.stripes() * header.block_bytes)),
      stride_(capacity_ + kSkew),
      bytes_(stride_ * header.shards()),
      pointers_(header.shards()),
      unreadable_(header.data_shards) {}

bool StripeBuffer::advance() {
  start_ += width_;
  width_ = overlap(start_, capacity_, header_.shard_bytes());
  for (auto& table : tables_) table.resize(stripes() * header_.row_bytes());
  return width_ > 0;
}

std::span<std::uint8_t> StripeBuffer::block(std::size_t stripe, std::size_t shard) {
  const std::size_t offset = stripe * header_.block_bytes;
  return row(shard).subspan(offset, overlap(offset, header_.block_bytes, width_));
}

std::size_t StripeBuffer::bytes_within(std::size_t stripe, std::size_t shard, std::uint64_t size) const {
  const std::size_t offset = stripe * header_.block_bytes;
  return overlap(file_offset(shard) + offset, overlap(offset, header_.block_bytes, width_), size);
}

Shards StripeBuffer::blocks(std::size_t stripe) {
  for (std::size_t shard = 0; shard < pointers_.size(); ++shard)
    pointers_[shard] = block(stripe, shard).data();
  return pointers_;
}

std::uint64_t StripeBuffer::parity_offset(std::size_t shard) const {
  return header_.parity_offset() + file_offset(shard - header_.data_shards);
}

std::uint64_t StripeBuffer::table_offset(std::size_t copy) const {
  return header_.table_offsets()[copy] + start_ / header_.block_bytes * header_.row_bytes();
}

std::span<std::uint8_t> StripeBuffer::data_row(std::size_t shard) {
  return row(shard).first(overlap(file_offset(shard), width_, header_.file_bytes));
}

std::span<std::uint8_t> StripeBuffer::entry(std::size_t copy, std::size_t stripe, std::size_t shard) {
  constexpr std::size_t kSize = SidecarHeader::kChecksumBytes;
  return {&tables_[copy][stripe * header_.row_bytes() + shard * kSize], kSize};
}

std::uint32_t StripeBuffer::checksum(std::size_t stripe, std::size_t shard) {
  return static_cast<std::uint32_t>(hash_block(block(stripe, shard)));
}

bool StripeBuffer::matches(std::size_t stripe, std::size_t shard) {
  const std::uint32_t found = checksum(stripe, shard);
  return found == load_integer(entry(0, stripe, shard)) || found == load_integer(entry(1, stripe, shard));
}

std::uint64_t StripeBuffer::read_data(const Input& file, Unreadable unreadable) {
  std::uint64_t lost_bytes = 0;
  for (std::size_t shard = 0; shard < header_.data_shards; ++shard) {
    const auto data = data_row(shard);
    unreadable_[shard] = read_padded(file, file_offset(shard), data, unreadable);
    for (const Extent& extent : unreadable_[shard]) lost_bytes += extent.end - extent.begin;
    std::ranges::fill(row(shard).subspan(data.size()), 0);
  }
  return lost_bytes;
}

bool StripeBuffer::readable(std::size_t stripe, std::size_t shard) const {
  const std::size_t begin = stripe * header_.block_bytes;
  return std::ranges::none_of(unreadable_[shard], [&](const Extent& extent) {
    return extent.begin < begin + header_.block_bytes && begin < extent.end;
  });
}

void StripeBuffer::write_data(const StagedFile& file, Zeros zeros) {
  for (std::size_t shard = 0; shard < header_.data_shards; ++shard) {
    file.write_at(file_offset(shard), data_row(shard), zeros);
  }
}

void StripeBuffer::write_protection(const Code& code, const StagedFile& sidecar) {
  for (std::size_t stripe = 0; stripe < stripes(); ++stripe) {
    require(code.encode_shards(blocks(stripe), block(stripe, 0).size()));
    for (std::size_t shard = 0; shard < header_.shards(); ++shard) {
      store_integer(checksum(stripe, shard), entry(0, stripe, shard));
    }
  }
  for (std::size_t shard = header_.data_shards; shard < header_.shards(); ++shard) {
    sidecar.write_at(parity_offset(shard), row(shard), Zeros::holes);
  }
  for (const std::size_t copy : {0, 1}) sidecar.write_at(table_offset(copy), tables_[0]);
}

bool StripeBuffer::read_protection(const Input& sidecar) {
  std::size_t extents = 0;
  for (std::size_t shard = header_.data_shards; shard < header_.shards(); ++shard) {
    extents += read_padded(sidecar, parity_offset(shard), row(shard)).size();
  }
  for (const std::size_t copy : {0, 1})
    extents += read_padded(sidecar, table_offset(copy), tables_[copy]).size();
  return extents == 0;
}

}  // namespace alternant::tool
