// Plans, writes, finds and checks sidecar headers.
#include "sidecar/header.hpp"

#include "common/message.hpp"
#include "sidecar/salvage.hpp"
#include "system/folder.hpp"

#include <bit>
#include <cmath>
#include <optional>
#include <vector>

namespace alternant::tool {
namespace {

using HeaderBytes = std::span<const std::uint8_t, SidecarHeader::kBytes>;

constexpr std::array<std::uint8_t, 8> kMagic{0x89, 'A', 'L', 'T', 'E', 'C', 'C', '\n'};
constexpr std::uint32_t kVersion = 1;
constexpr std::uint32_t kMaxShards = 255;
constexpr std::uint32_t kMinBlockBytes = 256;
constexpr std::uint32_t kMaxBlockBytes = 65536;

struct HeaderField {
  std::size_t offset;
  std::size_t bytes;

  std::span<const std::uint8_t> in(HeaderBytes header) const { return header.subspan(offset, bytes); }
};
constexpr HeaderField kVersionField{8, 4};
constexpr HeaderField kBlockField{12, 4};
constexpr HeaderField kDataField{16, 4};
constexpr HeaderField kParityField{20, 4};
constexpr HeaderField kSizeField{24, 8};
constexpr HeaderField kHashField{32, 16};
constexpr HeaderField kNameField{48, 72};
constexpr HeaderField kChecksumField{120, 8};

bool intact(HeaderBytes bytes) {
  return load_integer(kChecksumField.in(bytes)) == hash_block(bytes.first(kChecksumField.offset));
}

/// Empty if a size is one that no writer may use. Those that pass bound every buffer and offset.
std::optional<SidecarHeader> decode(HeaderBytes bytes) {
  const auto number = [&](HeaderField field) {
    return static_cast<std::uint32_t>(load_integer(field.in(bytes)));
  };
  SidecarHeader header{.data_shards = number(kDataField),
                       .parity_shards = number(kParityField),
                       .block_bytes = number(kBlockField),
                       .file_bytes = load_integer(kSizeField.in(bytes))};
  std::ranges::copy(kHashField.in(bytes), header.file_hash.begin());
  const auto name = kNameField.in(bytes);
  header.name.assign(name.begin(), std::ranges::find(name, 0));

  const bool shards = header.data_shards > 0 && header.parity_shards > 0 &&
                      std::uint64_t{header.data_shards} + header.parity_shards <= kMaxShards;
  const bool blocks = std::has_single_bit(header.block_bytes) && header.block_bytes >= kMinBlockBytes &&
                      header.block_bytes <= kMaxBlockBytes;
  if (!shards || !blocks || header.file_bytes > SidecarHeader::kMaxFileBytes) return std::nullopt;
  return header;
}

}  // namespace

void store_integer(std::uint64_t value, std::span<std::uint8_t> bytes) {
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<std::uint8_t>(value >> 8 * i);
}

std::uint64_t load_integer(std::span<const std::uint8_t> bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) value |= std::uint64_t{bytes[i]} << 8 * i;
  return value;
}

std::string SidecarHeader::stored_name(std::string_view path) {
  return std::string(path.substr(folder_of(std::string(path)).size(), kNameField.bytes));
}

SidecarHeader SidecarHeader::plan(std::uint64_t file_bytes, std::string_view path, double percent) {
  if (file_bytes > kMaxFileBytes) {
    fail("{} is longer than the limit of {}; split it", quote_path(path), byte_size(kMaxFileBytes));
  }
  // The longest code of this rate, since a longer word evens out scattered damage better.
  const auto parity = static_cast<std::uint32_t>(kMaxShards * percent / (100 + percent));
  const auto data = std::min(kMaxShards - parity, static_cast<std::uint32_t>(100 * parity / percent));
  // The smallest blocks whose checksums, stored twice, come to at most a tenth of the parity.
  const auto block = static_cast<std::uint32_t>(kChecksumBytes * 2 * 10 * (data + parity) / parity);
  return {.data_shards = data,
          .parity_shards = parity,
          .block_bytes = std::clamp(std::bit_ceil(block), kMinBlockBytes, kMaxBlockBytes),
          .file_bytes = file_bytes,
          .name = stored_name(path)};
}

Code SidecarHeader::code() const {
  return Code(ReedSolomon{
      .n = data_shards + parity_shards, .k = data_shards, .field = {.m = 8, .poly = 0x11d}, .fcr = 1});
}

std::array<std::uint8_t, SidecarHeader::kBytes> SidecarHeader::encode() const {
  std::array<std::uint8_t, kBytes> bytes{};
  const auto put = [&](HeaderField field, std::uint64_t value) {
    store_integer(value, std::span(bytes).subspan(field.offset, field.bytes));
  };
  std::ranges::copy(kMagic, bytes.begin());
  put(kVersionField, kVersion);
  put(kBlockField, block_bytes);
  put(kDataField, data_shards);
  put(kParityField, parity_shards);
  put(kSizeField, file_bytes);
  std::ranges::copy(file_hash, &bytes[kHashField.offset]);
  name.copy(reinterpret_cast<char*>(&bytes[kNameField.offset]), kNameField.bytes);
  put(kChecksumField, hash_block(std::span(bytes).first(kChecksumField.offset)));
  return bytes;
}

SidecarHeader SidecarHeader::read(const Input& sidecar) {
  require_readable(sidecar);
  // Where the later copies lie is written only in the header, so they have to be searched for.
  constexpr std::size_t kStep = 65536;
  std::vector<std::uint8_t> chunk(kStep + kBytes);
  std::string cause = "is not a sidecar, or every copy of its header is lost; 'alternant protect' makes one";
  bool is_newer = false;
  for (std::uint64_t start = 0; start < sidecar.size().value_or(0); start += kStep) {
    if (!read_padded(sidecar, start, chunk).empty())
      cause = "is partly unreadable, and no copy of its header is left";
    for (std::size_t i = 0; i < kStep; ++i) {
      const HeaderBytes bytes(&chunk[i], kBytes);
      if (bytes[0] != kMagic[0] || !std::ranges::equal(bytes.first(kMagic.size()), kMagic)) continue;
      // A version that is not ours may be damage, so it counts only if no good copy turns up.
      const std::uint64_t version = load_integer(kVersionField.in(bytes));
      if (version > kVersion) {
        is_newer = true;
        cause =
            fmt::format("is of a newer format (version {}, and this alternant reads {}); upgrade alternant",
                        version, kVersion);
      }
      if (version != kVersion || !intact(bytes)) continue;
      const std::optional<SidecarHeader> header = decode(bytes);
      if (!header) {
        cause = "gives impossible sizes in its header; make it again with 'alternant protect --force'";
      } else if (std::ranges::count(header->header_offsets(), start + i) > 0) {
        return *header;
      }
    }
  }
  if (is_newer) fail("{} {}", sidecar.name(), cause);
  throw NoSidecar(fmt::format("{} {}", sidecar.name(), cause));
}

}  // namespace alternant::tool
