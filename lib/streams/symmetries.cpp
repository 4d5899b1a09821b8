#include "lib/streams/symmetries.hpp"

#include <tuple>

#include "support/split_mix.hpp"

namespace alternant::detail {

Symmetries::Symmetries(const FrameKind& kind)
    : symbol_bits(kind.tables().resolved.groups.front().data.width) {
  // A shortened word decodes when it is shifted only if its first symbol is 0, which is rare but in bits.
  constexpr std::size_t kTrials = 24;
  constexpr std::size_t kOften = kTrials / 4;
  // A CRC only makes it rarer that such a frame passes, so a single code is judged without it.
  const bool has_crc = Access::layers(kind.body) && !kind.body.is_layered();
  const Framing body = has_crc ? Framing(kind.body.code(), kind.body.layout()) : kind.body;
  const std::size_t start = 8 * body.layout().marker.size();
  FrameEncoder encoder(body);
  FrameDecoder decoder(body);
  SplitMix random(1, 0);
  std::vector<std::uint8_t> message(body.message_bytes());
  std::vector<std::uint8_t> sent(body.frame_bytes());
  std::size_t shifts = 0;
  std::size_t inversions = 0;
  for (std::size_t trial = 0; trial < kTrials; ++trial) {
    for (std::uint8_t& byte : message) byte = static_cast<std::uint8_t>(random.next());
    std::ignore = encoder.conform(message);
    std::ignore = encoder.encode(message, sent);
    std::vector<std::uint8_t> frame = sent;
    copy_bits({sent.data(), kind.order()}, start + symbol_bits, {frame.data(), kind.order()}, start,
              body.frame_bits() - start - symbol_bits);
    shifts += decoder.decode(frame).ok() ? 1 : 0;
    std::ranges::transform(sent, body.used_in_frame(), frame.begin(), std::bit_xor<std::uint8_t>());
    inversions += decoder.decode(frame).ok() ? 1 : 0;
  }
  // Delays scatter a shifted frame over others, a tail is in its place or not, and `match` sees both.
  hides_shifts = shifts >= kOften && !kind.is_delayed() && kind.tail.empty();
  hides_inversion =
      inversions >= kOften && kind.tail.empty() && (kind.matched.empty() || kind.rules.block > 1);
}

}  // namespace alternant::detail
