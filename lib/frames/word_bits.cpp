#include "lib/frames/word_bits.hpp"

#include <array>
#include <bit>

namespace alternant::detail {

WordBits::WordBits(const FrameTables& frames)
    : most_flips_(frames.code.t() * std::countr_zero(frames.code.q())) {
  for (const WordGroup& group : frames.resolved.groups) {
    for (std::size_t word = group.first; word < group.first + group.count; ++word) {
      std::vector<Run> bytes;
      for (const Ranges* ranges : {&group.data.ranges, &group.ecc.ranges}) {
        for_each_bit(*ranges, word, [&](std::size_t bit) {
          if (bytes.empty() || bytes.back().start != bit / 8) bytes.push_back({bit / 8, bit / 8 + 1, 0});
          const std::uint8_t own = bit_in_byte(bit, frames.resolved.order);
          if ((frames.used_in_frame[bit / 8] & own) != 0) bytes.back().bits |= own;
        });
      }
      std::ranges::stable_sort(bytes, {}, &Run::start);
      std::vector<Run>& runs = words_.emplace_back();
      for (const Run& byte : bytes) {
        if (runs.empty() || runs.back().end != byte.start || runs.back().bits != byte.bits)
          runs.push_back(byte);
        runs.back().end = byte.end;
      }
    }
  }
}

std::size_t count_flips(std::uint8_t value, std::span<const std::uint8_t> bytes, std::size_t most,
                        std::uint8_t bits) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  std::size_t flips = 0;
  std::size_t at = 0;
  for (std::array<std::uint64_t, 4> piece; at + sizeof piece <= bytes.size() && flips <= most;
       at += sizeof piece) {
    std::memcpy(piece.data(), &bytes[at], sizeof piece);
    std::uint64_t any = 0;
    for (std::uint64_t& eight : piece) any |= eight = (eight ^ kEachByte * value) & kEachByte * bits;
    for (std::size_t i = 0; any != 0 && i < piece.size() && flips <= most; ++i) flips += count_ones(piece[i]);
  }
  for (; at < bytes.size() && flips <= most; ++at) {
    if (bytes[at] != value) flips += count_ones((bytes[at] ^ value) & bits);
  }
  return flips;
}

bool WordBits::is_nearly(std::uint8_t value, const std::uint8_t* frame, std::size_t word) const {
  std::size_t flips = 0;
  for (const auto& [start, end, bits] : words_[word]) {
    flips += count_flips(value, {frame + start, end - start}, most_flips_ - flips, bits);
    if (flips > most_flips_) return false;
  }
  return true;
}

void WordBits::set_ones(std::uint8_t* frame, std::size_t word) const {
  for (const auto [start, end, bits] : words_[word]) {
    for (std::size_t at = start; at < end; ++at) frame[at] |= bits;
  }
}

void WordBits::add(const std::uint8_t* mask, std::uint8_t* frame, std::size_t word) const {
  for (const auto [start, end, bits] : words_[word]) {
    for (std::size_t at = start; at < end; ++at) frame[at] ^= mask[at] & bits;
  }
}

void WordBits::copy(const std::uint8_t* from, std::uint8_t* to, std::size_t word) const {
  for (const auto [start, end, bits] : words_[word]) {
    for (std::size_t at = start; at < end; ++at) to[at] ^= (to[at] ^ from[at]) & bits;
  }
}

void WordBits::restore_blank(const std::uint8_t* before, std::uint8_t* frame) const {
  const auto has_byte_with = [&](int zeros, std::size_t word) {
    return std::ranges::any_of(words_[word], [&](const Run& run) {
      return std::any_of(before + run.start, before + run.end, [&](std::uint8_t byte) {
        return byte != 0xff && zeros_in(static_cast<std::uint8_t>(byte | ~run.bits)) >= zeros;
      });
    });
  };
  bool is_blank = true;
  for (std::size_t word = 0; is_blank && word < words_.size(); ++word)
    is_blank = is_nearly(0xff, before, word) && !has_byte_with(kZerosOfAMark, word);
  for (std::size_t word = 0; word < words_.size(); ++word) {
    if (is_blank || !has_byte_with(1, word)) copy(before, frame, word);
  }
}

}  // namespace alternant::detail
