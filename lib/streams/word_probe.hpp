// Looks for frames that have no marker, by decoding one word at every start.
//
// Where I words are interleaved byte by byte, the last word at one start is also a word at each of the next
// I − 1, so one in I will do:
//
//     start 0    0 1 2 0 1 2 0 1 2
//     start 1      0 1 2 0 1 2 0 1 2
//     start 2        0 1 2 0 1 2 0 1 2
//     the probe      ▒     ▒     ▒
#pragma once

#include <alternant/decoder.hpp>

#include "lib/frames/frame_tables.hpp"
#include "lib/streams/bit_window.hpp"

namespace alternant::detail {

class WordProbe {
 public:
  // The framing must outlive this. It marks up to `most_bytes` at a time.
  WordProbe(const Framing& framing, const DecoderOptions& options, std::size_t most_bytes);

  // Sets a bit for each start at which the word decodes, in either polarity, in the bytes from `first` on.
  void mark(const BitWindow& window, std::uint64_t first, std::span<std::uint8_t> marks);

 private:
  const FrameTables* frames_;
  Decoder decoder_;
  std::size_t step_ = 1;  // The starts that share a probe.
  std::vector<std::uint8_t> shifted_;
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> scratch_;
  std::vector<Outcome> outcomes_;
};

}  // namespace alternant::detail
