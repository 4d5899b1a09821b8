#include "lib/frames/ranges.hpp"

#include <algorithm>

namespace alternant::detail {

Ranges split_off(Ranges& ranges, std::uint64_t bits) {
  Ranges kept;
  Ranges rest;
  for (const Range& range : ranges) {
    // So many pieces are kept whole, and `cut` bits of the next.
    const auto whole = static_cast<std::uint32_t>(std::min<std::uint64_t>(range.count, bits / range.bits));
    const auto cut = static_cast<std::uint32_t>(whole < range.count ? bits % range.bits : 0);
    const auto add = [&](Ranges& to, std::uint32_t piece, std::uint32_t count, std::uint32_t from,
                         std::uint32_t length) {
      if (count > 0 && length > 0)
        to.push_back({length, piece_start(range, 0, piece) + from, range.word_step, count, range.step});
    };
    add(kept, 0, whole, 0, range.bits);
    bits -= std::uint64_t{whole} * range.bits + cut;
    if (whole == range.count) continue;
    add(kept, whole, 1, 0, cut);
    add(rest, whole, 1, cut, range.bits - cut);
    add(rest, whole + 1, range.count - whole - 1, 0, range.bits);
  }
  ranges = kept;
  return rest;
}

Ranges unwrapped(const Ranges& ranges, std::size_t word) {
  Ranges plain;
  for (const Range& range : ranges) {
    if (range.wrap == 0) plain.push_back(range);
    for (std::size_t piece = 0; range.wrap != 0 && piece < range.count; ++piece) {
      const std::int64_t start = piece_start(range, word, piece);
      if (piece > 0 && start == piece_start(plain.back(), 0, plain.back().count)) {
        ++plain.back().count;
      } else {
        plain.push_back({.bits = range.bits, .start = start, .step = range.step});
      }
    }
  }
  return plain;
}

Ranges through_integers(const Ranges& ranges, std::size_t word, std::size_t integer_bytes) {
  const auto turn = static_cast<std::int64_t>(8 * (integer_bytes - 1));
  Ranges raw;
  for (const Range& range : ranges) {
    if (!range.start) raw.push_back(range);
    for (std::size_t piece = 0; range.start && piece < range.count; ++piece) {
      std::int64_t at = piece_start(range, word, piece);
      for (const std::int64_t end = at + range.bits; at < end;) {
        const auto bits = static_cast<std::uint32_t>(std::min(8 - at % 8, end - at));
        const bool continues = bits == 8 && !raw.empty() && raw.back().start && raw.back().bits == 8 &&
                               piece_start(raw.back(), 0, raw.back().count) == (at ^ turn);
        if (continues) ++raw.back().count;
        if (!continues) raw.push_back({.bits = bits, .start = at ^ turn, .step = -8});
        at += bits;
      }
    }
  }
  return raw;
}

std::string length_text(std::uint64_t bits) {
  const std::uint64_t count = bits % 8 == 0 ? bits / 8 : bits;
  return std::to_string(count) + (bits % 8 == 0 ? " byte" : " bit") + (count == 1 ? "" : "s");
}

void require_inside(const Range& range, std::size_t word, std::size_t frame_bits, const std::string& what) {
  for (const std::int64_t value :
       {range.start.value_or(0), range.word_step, range.step, range.wrap, range.phase}) {
    if (value < -kMaxFrameBits || value > kMaxFrameBits)
      throw Error(what + " lies beyond any frame: the limit is 2 MiB");
  }
  if (range.wrap < 0 || range.count > kMaxFrameBits)
    throw Error(what + " wraps backwards, or has too many pieces");
  if (range.wrap != 0) {
    for (const Range& plain : unwrapped({range}, word)) require_inside(plain, 0, frame_bits, what);
    return;
  }
  // The first and the last piece are the furthest apart.
  for (const std::size_t piece : {std::uint32_t{0}, std::max(range.count, 1U) - 1}) {
    const std::int64_t start = piece_start(range, word, piece);
    const std::int64_t last = start + range.bits - 1;
    if (start >= 0 && last < static_cast<std::int64_t>(frame_bits)) continue;
    throw Error(what + " leaves the frame" +
                (frame_bits == kMaxFrameBits ? "" : " of " + length_text(frame_bits)) + ": it reaches " +
                place_text(start < 0       ? start
                           : last % 8 == 7 ? last - 7
                                           : last));
  }
}

std::string place_text(std::int64_t bit) {
  if (bit < 0) return length_text(-bit) + " before its start";
  return "byte " + std::to_string(bit / 8) + (bit % 8 == 0 ? "" : ", bit " + std::to_string(bit % 8));
}

}  // namespace alternant::detail
