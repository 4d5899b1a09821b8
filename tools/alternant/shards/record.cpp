// Writes records, and reads those that any hand may have written.
#include "shards/record.hpp"

#include "common/message.hpp"
#include "common/sizes.hpp"
#include "sidecar/header.hpp"
#include "sidecar/salvage.hpp"

#include <bit>

namespace alternant::tool {
namespace {

constexpr std::array<std::uint8_t, 8> kRecordMagic{0x89, 'A', 'L', 'T', 'S', 'H', 'D', '\n'};
constexpr std::uint64_t kRecordVersion = 1;
constexpr std::size_t kHashBytes = 8;
constexpr std::size_t kLongestRecord = std::size_t{64} << 20;
constexpr std::uint64_t kMostShards = 65536;
constexpr std::uint64_t kMostBlocks = std::uint64_t{1} << 18;
constexpr std::uint64_t kLongestShard = std::uint64_t{1} << 50;
constexpr std::uint64_t kLeastBlockBytes = 1024;

/// Takes fields off the front. Past the end it gives zeros, and remembers that.
class Fields {
 public:
  explicit Fields(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

  std::uint64_t number(std::size_t bytes) { return load_integer(take(bytes)); }
  std::string text(std::size_t length_bytes) {
    const auto bytes = take(number(length_bytes));
    return {bytes.begin(), bytes.end()};
  }
  std::vector<std::uint64_t> hashes(std::uint64_t count) {
    const auto bytes = take(count * kHashBytes);
    std::vector<std::uint64_t> values(bytes.size() / kHashBytes);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = load_integer(bytes.subspan(i * kHashBytes, kHashBytes));
    return values;
  }
  bool ended_exactly() const { return !overran_ && rest_.empty(); }

 private:
  std::span<const std::uint8_t> take(std::uint64_t bytes) {
    overran_ |= bytes > rest_.size();
    const auto taken = rest_.first(at_most(rest_.size(), bytes));
    rest_ = rest_.subspan(taken.size());
    return taken;
  }

  std::span<const std::uint8_t> rest_;
  bool overran_ = false;
};

/// No stripe is then all padding, so every one that is worked on takes bytes from a real file.
bool has_possible_lengths(const ShardRecord& record) {
  std::uint64_t longest = 0;
  std::uint64_t unjoined = record.joined_bytes;
  for (const ShardRecord::Shard& shard : std::span(record.shards).first(record.data_shards)) {
    longest = std::max(longest, shard.bytes);
    unjoined -= std::min(unjoined, shard.bytes);
  }
  return unjoined == 0 && longest + 1 >= record.shard_bytes &&
         std::ranges::all_of(
             std::span(record.shards).subspan(record.data_shards),
             [&](const ShardRecord::Shard& shard) { return shard.bytes == record.shard_bytes; });
}

std::optional<ShardRecord> decode_record(Fields fields) {
  const std::uint64_t shards = fields.number(4);
  ShardRecord record;
  record.data_shards = static_cast<std::size_t>(fields.number(4));
  for (std::uint64_t* size : {&record.header_bytes, &record.shard_bytes, &record.block_bytes}) {
    *size = fields.number(8);
    if (*size > kLongestShard) return std::nullopt;
  }
  record.joined_bytes = fields.number(8);
  record.spec = fields.text(4);
  // A spec that starts otherwise may name a file to open.
  const bool names_family = !record.spec.empty() && record.spec[0] >= 'a' && record.spec[0] <= 'z';
  if (!names_family || record.data_shards == 0 || record.data_shards >= shards || shards > kMostShards ||
      !std::has_single_bit(record.block_bytes) || record.block_bytes < kLeastBlockBytes ||
      shards * record.blocks_in(record.shard_bytes) > kMostBlocks)
    return std::nullopt;

  while (record.shards.size() < shards) {
    ShardRecord::Shard shard{.name = fields.text(2), .bytes = fields.number(8)};
    const std::uint64_t has_copy = fields.number(1);
    if (shard.name.empty() || shard.name.find('\0') != shard.name.npos || shard.bytes > record.shard_bytes ||
        has_copy > 1)
      return std::nullopt;
    shard.has_copy = has_copy == 1;
    shard.hashes = fields.hashes(record.blocks_in(shard.bytes));
    record.shards.push_back(std::move(shard));
  }
  if (!fields.ended_exactly() || !has_possible_lengths(record)) return std::nullopt;
  return record;
}

}  // namespace

std::uint64_t ShardRecord::block_bytes_for(std::size_t shards, std::uint64_t shard_bytes) {
  const std::uint64_t stripes = std::min<std::uint64_t>(1024, kMostBlocks / shards);
  return std::max(kLeastBlockBytes, std::bit_ceil((shard_bytes + stripes - 1) / stripes));
}

std::optional<ShardRecord> ShardRecord::read(const Input& file) {
  const std::uint64_t size = file.size().value_or(0);
  std::array<std::uint8_t, kRecordMagic.size()> magic{};
  read_padded(file, 0, magic);
  if (magic != kRecordMagic || size < magic.size() + kHashBytes || size > kLongestRecord) return std::nullopt;
  std::vector<std::uint8_t> bytes(static_cast<std::size_t>(size));
  read_padded(file, 0, bytes);
  const auto body = std::span(bytes).first(bytes.size() - kHashBytes);
  if (hash_block(body) != load_integer(std::span(bytes).last(kHashBytes))) return std::nullopt;

  Fields fields(body.subspan(magic.size()));
  const std::uint64_t version = fields.number(4);
  if (version > kRecordVersion) {
    fail("{} is of a newer format (version {}, and this alternant reads {}); upgrade alternant", file.name(),
         version, kRecordVersion);
  }
  return version == kRecordVersion ? decode_record(fields) : std::nullopt;
}

std::vector<std::uint8_t> ShardRecord::encode() const {
  std::vector<std::uint8_t> bytes(kRecordMagic.begin(), kRecordMagic.end());
  const auto number = [&](std::uint64_t value, std::size_t width) {
    bytes.resize(bytes.size() + width);
    store_integer(value, std::span(bytes).last(width));
  };
  const auto text = [&](const std::string& value, std::size_t length_bytes) {
    number(value.size(), length_bytes);
    bytes.insert(bytes.end(), value.begin(), value.end());
  };
  number(kRecordVersion, 4);
  number(shards.size(), 4);
  number(data_shards, 4);
  for (const std::uint64_t size : {header_bytes, shard_bytes, block_bytes, joined_bytes}) number(size, 8);
  text(spec, 4);
  for (const Shard& shard : shards) {
    if (shard.name.size() > UINT16_MAX) fail("the name {} is too long for a record", quote_text(shard.name));
    text(shard.name, 2);
    number(shard.bytes, 8);
    number(shard.has_copy ? 1 : 0, 1);
    for (const std::uint64_t hash : shard.hashes) number(hash, kHashBytes);
  }
  number(hash_block(bytes), kHashBytes);
  if (bytes.size() > kLongestRecord)
    fail("the record would pass its limit of {}; give the shards shorter names", byte_size(kLongestRecord));
  return bytes;
}

}  // namespace alternant::tool
