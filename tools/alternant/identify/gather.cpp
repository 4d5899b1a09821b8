// Samples dumps, and reads lines whose code is not known.
#include "identify/gather.hpp"

#include "common/lines.hpp"
#include "common/message.hpp"
#include "stream/text.hpp"

#include <algorithm>
#include <map>

namespace alternant::tool {
namespace {

constexpr std::size_t kStreamBytes = std::size_t{4} << 20;
constexpr std::size_t kMostBytes = std::size_t{16} << 20;
constexpr std::size_t kMostFrames = 2048;
constexpr std::size_t kFewestBlocks = 16;
constexpr std::size_t kLargestBlock = std::size_t{16} << 20;

std::size_t read_fully(Input& input, std::span<std::uint8_t> buffer) {
  std::size_t held = 0;
  for (std::size_t count = 1; count > 0 && held < buffer.size(); held += count)
    count = input.read_some(buffer.subspan(held));
  return held;
}

/// Keeps blocks that are not blank, and one that is erased. Without --block, each frame is one.
class BlockStore {
 public:
  BlockStore(std::vector<std::uint8_t>& bytes, std::size_t size)
      : bytes_(bytes), most_(std::clamp(kMostBytes / size, kFewestBlocks, kMostFrames)) {}

  std::size_t room() const { return most_; }
  bool is_full() const { return kept_ >= most_; }
  bool has_enough() const { return 32 * kept_ >= most_ && kept_ >= kFewestBlocks / 2; }

  void add(std::span<const std::uint8_t> block) {
    // Even erased flash has a few bits flipped.
    const bool is_blank = std::ranges::count(block, 0xff) >= std::ssize(block) - std::ssize(block) / 256;
    if (is_blank ? std::exchange(has_blank_, true) : std::ranges::none_of(block, std::identity{})) return;
    bytes_.insert(bytes_.end(), block.begin(), block.end());
    kept_ += is_blank ? 0 : 1;
  }

 private:
  std::vector<std::uint8_t>& bytes_;
  std::size_t most_;
  std::size_t kept_ = 0;
  bool has_blank_ = false;
};

/// Hex that runs together is bytes, but symbols of three or four digits stand apart.
std::uint32_t values_in(std::string_view line, Format format) {
  std::size_t tokens = 0;
  std::size_t longest = 0;
  bool only_bits = true;
  for (auto at = line.begin(); (at = std::find_if_not(at, line.end(), is_separator)) != line.end();
       ++tokens) {
    std::string_view token(at, std::find_if(at, line.end(), is_separator));
    at += std::ssize(token);
    token.remove_prefix(token.substr(0, 2).find_first_of("xX") + 1);
    longest = std::max(longest, token.size());
    only_bits &= token.find_first_not_of("01?") == token.npos;
  }
  if (format == Format::dec) return only_bits ? 2 : 65536;
  return tokens > 1 && longest == 3 ? 4096 : 256;
}

}  // namespace

Gathered gather_raw(Input& input, std::size_t size, std::size_t block) {
  Gathered gathered{.frame_bits = 8 * size,
                    .packing = Packing::whole_bytes,
                    .total_bytes = input.size().value_or(0),
                    .block = block};
  if (size == 0) {
    gathered.bytes.resize(kStreamBytes);
    gathered.bytes.resize(read_fully(input, gathered.bytes));
    return gathered;
  }
  const std::size_t bytes = size * block;
  if (bytes > kLargestBlock)
    fail("a block of {} pages of {} bytes is above the limit of 16 MiB", block, size);
  std::vector<std::uint8_t> buffer(bytes * std::max<std::size_t>(1, (1 << 20) / bytes));
  const std::uint64_t blocks = gathered.total_bytes / bytes;
  if (BlockStore store(gathered.bytes, bytes); blocks > store.room()) {
    // The first blocks may be a boot area, with a code of its own.
    const std::uint64_t first = store.room() / 8;
    const std::uint64_t step = (blocks - first) / (store.room() - first);
    for (std::uint64_t i = 0; i < store.room(); ++i) {
      // Not evenly spaced, or all might be the same page of their erase blocks.
      const std::uint64_t index =
          i < first ? i : first + (i - first) * (blocks - first) / (store.room() - first) + i % step;
      const std::span<std::uint8_t> one(buffer.data(), bytes);
      if (input.read_at(index * bytes, one) == bytes) store.add(one);
    }
    if (store.has_enough()) return gathered;
    gathered.bytes.clear();
  }
  // Nearly all of it is blank, or it is short, or it is a pipe.
  BlockStore store(gathered.bytes, bytes);
  for (std::size_t held = buffer.size(); held == buffer.size() && !store.is_full();) {
    held = read_fully(input, buffer);
    const std::size_t whole = held / size * size;
    for (std::size_t at = 0; at < whole && !store.is_full(); at += bytes)
      store.add(std::span(buffer).subspan(at, std::min(bytes, whole - at)));
  }
  return gathered;
}

Gathered gather_lines(Input& input, Format format) {
  LineReader reader(input, std::size_t{1} << 20);
  std::vector<std::vector<Unit>> lines;
  std::map<std::size_t, std::size_t> lengths;
  std::size_t units = 0;
  Unit largest = 0;
  while (lines.size() < kMostFrames && units < kMostBytes / 4) {
    const std::optional<std::string_view> line = reader.next();
    if (!line) break;
    if (holds_no_frame(*line)) continue;
    std::vector<Unit> frame;
    try {
      parse_any_units(*line, format, values_in(*line, format), frame);
    } catch (const Error& error) {
      fail("{}: {}", reader.place(), error.what());
    }
    if (std::ranges::count(frame, kErased) > 0) continue;
    largest = std::max(largest, std::ranges::max(frame));
    units += frame.size();
    ++lengths[frame.size()];
    lines.push_back(std::move(frame));
  }
  if (lines.empty()) fail("{} has no whole frame; write one on each line", input.name());

  const auto [commonest, count] =
      *std::ranges::max_element(lengths, {}, [](const auto& entry) { return entry.second; });
  Gathered gathered{.unit_bits = largest > 255                           ? 16U
                                 : largest <= 1 && format == Format::dec ? 1U
                                                                         : 8U,
                    .packing = format == Format::dec ? Packing::bits : Packing::padded,
                    .padded_lines = 10 * count < 7 * lines.size()};
  const std::size_t length = gathered.padded_lines ? lengths.rbegin()->first : commonest;
  gathered.frame_bits = length * gathered.unit_bits;
  gathered.other_lengths = gathered.padded_lines ? 0 : lines.size() - count;
  const std::size_t bytes = (gathered.frame_bits + 7) / 8;
  for (const std::vector<Unit>& line : lines) {
    if ((!gathered.padded_lines && line.size() != length) || gathered.bytes.size() > kMostBytes) continue;
    gathered.bytes.resize(gathered.bytes.size() + bytes);
    std::uint8_t* frame = &gathered.bytes[gathered.bytes.size() - bytes];
    std::size_t bit = (length - line.size()) * gathered.unit_bits;
    for (const Unit unit : line) {
      frame[bit / 8] |= static_cast<std::uint8_t>(gathered.unit_bits == 1 ? unit << (7 - bit % 8) : unit);
      if (gathered.unit_bits == 16) frame[bit / 8 + 1] = static_cast<std::uint8_t>(unit >> 8);
      bit += gathered.unit_bits;
    }
  }
  return gathered;
}

}  // namespace alternant::tool
