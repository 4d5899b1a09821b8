// Receives a CCSDS telemetry frame: find the sync marker, undo the randomiser, decode the interleaved words.
#include <alternant/alternant.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>

using Bytes = std::vector<std::uint8_t>;

constexpr std::array<std::uint8_t, 4> kSyncMarker{0x1a, 0xcf, 0xfc, 0x1d};
constexpr std::size_t kDepth = 5;
constexpr std::size_t kFrameBytes = 223 * kDepth;
constexpr std::size_t kBlockBytes = 255 * kDepth;

// XORs with the sequence of x^8 + x^7 + x^5 + x^3 + 1, which starts ff 48 0e c0. Doing it twice undoes it.
void randomise(Bytes& block) {
  unsigned state = 0xff;
  for (std::uint8_t& byte : block) {
    byte ^= static_cast<std::uint8_t>(state);
    for (int bit = 0; bit < 8; ++bit)
      state = state << 1 | ((state >> 7 ^ state >> 4 ^ state >> 2 ^ state) & 1);
  }
}

Bytes transmit(const alternant::Code& code, Bytes block) {
  block.resize(kBlockBytes);
  if (!ok(code.encode_interleaved(block, kBlockBytes, kDepth))) return {};
  randomise(block);
  Bytes stream(100, 0x55);
  stream.insert(stream.end(), kSyncMarker.begin(), kSyncMarker.end());
  stream.insert(stream.end(), block.begin(), block.end());
  return stream;
}

// The first frame in the stream, or nothing if it is missing or uncorrectable.
Bytes receive(alternant::Decoder& decoder, const Bytes& stream) {
  const auto marker = std::search(stream.begin(), stream.end(), kSyncMarker.begin(), kSyncMarker.end());
  if (std::size_t(stream.end() - marker) < kSyncMarker.size() + kBlockBytes) return {};
  Bytes block(kBlockBytes);
  std::copy_n(marker + kSyncMarker.size(), kBlockBytes, block.begin());
  randomise(block);

  const alternant::Summary summary = decoder.decode_interleaved(block, kBlockBytes, kDepth);
  std::printf("%s: %zu bytes changed in %zu words\n", to_string(summary.status), summary.changed,
              summary.corrected);
  block.resize(summary.ok() ? kFrameBytes : 0);
  return block;
}

int main() {
  const alternant::Code code("ccsds-255-223");
  Bytes frame(kFrameBytes);
  std::iota(frame.begin(), frame.end(), std::uint8_t{0});
  Bytes stream = transmit(code, frame);

  // A fade of 80 bytes, which interleaving spreads into 16 errors a word.
  for (std::size_t i = 500; i < 580; ++i) stream.at(i) ^= 0xff;

  alternant::Decoder decoder(code);
  return receive(decoder, stream) == frame ? 0 : 1;
}
