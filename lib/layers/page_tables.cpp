#include "lib/layers/page_tables.hpp"

#include <array>
#include <bit>

#include "lib/frames/constants.hpp"
#include "lib/layers/stack.hpp"

namespace alternant::detail {
namespace {

constexpr std::uint64_t kMostBlockBytes = std::uint64_t{64} << 20;

// By custom it is the first spare byte, or the sixth of a small page. Where data or parity lies there, any
// other byte will do to tell a block that the factory filled with zeros.
std::optional<BadBlockMark> find_mark(const Stack& stack, const PageTables& pages) {
  const FrameTables& code = *stack.codes[0];
  const std::vector<std::uint8_t> ones(stack.frame_bytes(), 0xff);
  std::vector<std::uint8_t> in_message(ones.size());
  stack.write_message(ones.data(), in_message.data());
  if (const std::optional<Ranges>& given = stack.spec.layers.bad) {
    if (given->empty()) return std::nullopt;
    const std::vector<std::uint32_t> bytes = bytes_in(*given, ones.size(), "bad");
    if (bytes.size() != 1) throw Error("bad is one byte of the page, such as 1@2048, or none");
    return BadBlockMark{bytes[0], true, in_message[bytes[0]] != 0};
  }
  if (stack.spec.stream.block == 1) return std::nullopt;

  std::vector<std::uint8_t> in_data(ones.size());
  code.message_to_data(ones.data(), in_data.data());
  const auto is_free = [&](std::size_t at) {
    return at < ones.size() && at >= stack.spec.frame.layout.marker.size() && in_message[at] == 0 &&
           (stack.used_in_frame[at] & ~in_data[at]) == 0;
  };
  const std::size_t main = std::bit_floor(ones.size());
  if (const std::size_t usual = main == 512 ? main + 5 : main; is_free(usual)) {
    bool is_masked = !stack.mask.empty() && stack.mask[usual] != 0;
    for (std::size_t page = 0; !pages.keys.empty() && page < stack.spec.stream.block; ++page)
      is_masked |= pages.keys.of(page)[usual] != 0;
    return BadBlockMark{usual, stack.used_in_frame[usual] == 0 && !is_masked};
  }
  for (std::size_t at = 0; at < ones.size(); ++at) {
    if (is_free(at)) return BadBlockMark{at};
  }
  return std::nullopt;
}

}  // namespace

PageTables::PageTables(const Stack& stack) {
  const auto& [frame, rules, layers] = stack.spec;
  if (rules.block == 0 || std::uint64_t{rules.block} * stack.frame_bytes() > kMostBlockBytes)
    throw Error("an erase block has at least one page, and 64 MiB at most");
  const std::size_t bytes = stack.message_bytes();
  if (stack.mask.empty() && !frame.layout.masks.empty())
    keys = {page_masks(frame.layout, stack.codes[0]->resolved, rules.block), stack.frame_bytes(),
            stack.kernels};
  if (!rules.scramble.empty()) {
    std::vector<std::uint8_t> all = block_scrambler(rules, bytes, stack.order);
    for (std::size_t at = 0; at < all.size(); ++at) all[at] &= stack.used_in_message[at % bytes];
    std::array<std::size_t, 256> counts{};
    for (const std::uint8_t byte : all) ++counts[byte];
    hides_zeros = is_varied(counts, all.size());
    scramblers = {std::move(all), bytes, stack.kernels};
  }

  std::vector<std::uint8_t> sums((is_scrambled() ? rules.block : 1) * bytes);
  for (std::size_t page = 0; page < sums.size() / bytes; ++page) {
    const std::span<const std::uint8_t> mask = keys.empty() ? stack.mask : keys.of(page);
    if (!mask.empty()) stack.read_message(mask.data(), &sums[page * bytes]);
    for (std::size_t at = 0; at < bytes; ++at) sums[page * bytes + at] &= stack.used_in_message[at];
    scramblers.add_to(&sums[page * bytes], page);
  }
  if (!is_all(0, sums.data(), sums.size())) on_message = {std::move(sums), bytes, stack.kernels};
  mark = find_mark(stack, *this);
}

}  // namespace alternant::detail
