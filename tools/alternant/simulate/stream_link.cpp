#include "simulate/stream_link.hpp"

#include "common/require.hpp"
#include "simulate/normal.hpp"
#include "stream/damage.hpp"

#include <alternant/rates.hpp>

#include <algorithm>
#include <bit>
#include <tuple>

namespace alternant::tool::simulation {
namespace {

alternant::Receiver make_receiver(const StreamChoice& stream, const DecoderChoice& decoder) {
  return alternant::Receiver(
      stream.framing,
      {.search = stream.searches, .keep_failed = true, .decoder = decoder.hard, .soft = decoder.soft});
}

}  // namespace

void check_stream(const StreamChoice& stream, const Channel& channel, const DecoderChoice& decoder) {
  if (channel.noise == Noise::fsk)
    fail("--fsk sends whole symbols, but a stream is made of bits; use --ebn0");
  std::ignore = make_receiver(stream, decoder);
}

StreamLink::StreamLink(const StreamChoice& stream, Noise noise, std::span<const DecoderChoice> decoders)
    : stream_(stream), noise_(noise), transmitter_(stream.framing) {
  for (const DecoderChoice& decoder : decoders) receivers_.push_back(make_receiver(stream, decoder));
}

void StreamLink::send(std::uint64_t seed, std::uint64_t first, std::uint64_t end, double level) {
  Random random(seed, first);
  messages_.resize(static_cast<std::size_t>(end - first) * stream_.message_bytes);
  random.fill(messages_);
  starts_.assign(1, 0);
  bytes_.clear();
  const auto append = [&](const Transmitter::Sent& sent) {
    require(sent.status);
    bytes_.insert(bytes_.end(), sent.bytes.begin(), sent.bytes.end());
    return sent.bits;
  };
  for (std::size_t at = 0; at < messages_.size(); at += stream_.message_bytes) {
    const Buffer message(&messages_[at], stream_.message_bytes);
    require(transmitter_.conform(message));
    starts_.push_back(starts_.back() + append(transmitter_.send(message)));
  }
  append(transmitter_.finish());
  add_noise(level, random);
}

void StreamLink::add_noise(double level, Random& random) {
  const auto for_each_hit = [&](std::size_t count, auto hit) {
    for (std::uint64_t at = bits_before_flip(level, random); at < count;
         at += 1 + bits_before_flip(level, random))
      hit(static_cast<std::size_t>(at));
  };
  const std::size_t bits = 8 * bytes_.size();
  if (noise_ == Noise::flips) {
    for_each_hit(bits, [&](std::size_t bit) { bytes_[bit / 8] ^= 0x80 >> bit % 8; });
  } else if (noise_ == Noise::erasures) {
    // Symbols need not lie on the stream's bytes, so each counts from its frame's start.
    const std::size_t width = symbol_bits(stream_.framing.code()) == 1 ? 1 : 8;
    erased_.assign(bytes_.size(), 0);
    for_each_hit(bits / width, [&](std::size_t symbol) {
      const std::size_t end =
          *std::ranges::lower_bound(starts_.begin(), starts_.end() - 1, symbol * width + 1) % width;
      for (std::size_t bit = symbol * width + end; bit < std::min((symbol + 1) * width + end, bits); ++bit) {
        erased_[bit / 8] |= 0x80 >> bit % 8;
        bytes_[bit / 8] &= static_cast<std::uint8_t>(~erased_[bit / 8]);
      }
    });
  } else if (noise_ == Noise::burst) {
    for (std::size_t frame = 0; frame + 1 < starts_.size(); ++frame) {
      const auto size = static_cast<std::size_t>(starts_[frame + 1] / 8 - starts_[frame] / 8);
      const std::size_t length = std::min(static_cast<std::size_t>(level), size);
      const std::size_t start =
          static_cast<std::size_t>(starts_[frame] / 8) + random.index(size - length + 1);
      for (std::uint8_t& byte : std::span(bytes_).subspan(start, length))
        byte = static_cast<std::uint8_t>(other_symbol(byte, 256, random));
    }
  } else {
    const auto deviation = static_cast<float>(noise_deviation(stream_.framing, level));
    const float scale = 2 / (deviation * deviation);
    values_.resize(bits);
    fill_normal(values_, random);
    for (std::size_t bit = 0; bit < bits; ++bit)
      values_[bit] = scale * (static_cast<float>(1 - 2 * (bytes_[bit / 8] >> (7 - bit % 8) & 1)) +
                              deviation * values_[bit]);
  }
}

void StreamLink::compare(const ReceivedFrame& frame) {
  const auto index = static_cast<std::size_t>(
      std::ranges::upper_bound(starts_.begin(), starts_.end() - 1, frame.offset) - starts_.begin() - 1);
  const std::span<const std::uint8_t> sent(&messages_[index * stream_.message_bytes], stream_.message_bytes);
  std::optional<Loss>& loss = losses_[index];
  if (loss && !loss->noticed) return;
  if (frame.offset != starts_[index] || frame.message.size() < sent.size()) {
    if (ok(frame.status)) loss = Loss{.wrong_bits = 4 * sent.size()};
    return;
  }
  loss = Loss{.noticed = !ok(frame.status)};
  for (std::size_t i = 0; i < sent.size(); ++i)
    loss->wrong_bits += std::popcount(static_cast<std::uint8_t>(sent[i] ^ frame.message[i]));
  if (ok(frame.status) && loss->wrong_bits == 0) loss.reset();
}

std::span<const std::optional<Loss>> StreamLink::receive(std::size_t decoder) {
  losses_.assign(starts_.size() - 1, Loss{.noticed = true, .wrong_bits = 4 * stream_.message_bytes});
  const alternant::Receiver::Handler handler = [&](const ReceivedFrame& frame) { compare(frame); };
  alternant::Receiver& receiver = receivers_[decoder];
  require(noise_ == Noise::gaussian ? receiver.push_soft(values_, handler)
                                    : receiver.push_packed(bytes_, handler, erased_));
  require(receiver.finish(handler));
  return losses_;
}

}  // namespace alternant::tool::simulation
