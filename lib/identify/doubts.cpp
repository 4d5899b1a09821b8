// What no reading of the frames can decide. Proposers add what they had to guess.
#include <algorithm>

#include "lib/identify/confirm.hpp"
#include "lib/identify/measure.hpp"

namespace alternant::detail {
namespace {

// Whether these symbols of the first word are constant in all their bits, or vary in all of them.
bool all_symbols(const Framing& words, const ByteString& varying, std::size_t count, bool vary) {
  for (std::size_t i = 0; i < std::min(count, words.symbols(0)); ++i) {
    if (words.symbol(varying.data(), 0, i) != (vary ? (1U << words.symbol_bits(0, i)) - 1 : 0)) return false;
  }
  return true;
}

bool is_codeword(const Framing& words, std::span<const std::uint8_t> frame) {
  Layout bare = words.layout();
  bare.masks.clear();
  bare.marker.clear();
  bare.erased_ones = false;
  if (bare.data.empty() && !words.layout().marker.empty())
    frame = frame.subspan(words.layout().marker.size());
  ByteString copy(frame.begin(), frame.end());
  return FrameDecoder(Framing(words.code(), bare)).decode(copy).status == Status::clean;
}

}  // namespace

std::vector<std::string> doubts_about(const Explanation& explanation, const Reading& reading,
                                      const Capture& capture) {
  std::vector<std::string> doubts = explanation.doubts;
  const FrameGroup& group = reading.groups[0];
  const Framing& words = group.words;
  if (explanation.fitted_mask) {
    doubts.emplace_back(
        "A mask on the parity, a scrambler over the data, and constant bytes that the code covers all look "
        "alike. Frames are repaired either way, but messages may still be scrambled. A frame whose data you "
        "know would tell.");
  } else if (redundancy(reading.messages) < kLeastRedundancy) {
    doubts.push_back(
        std::string("The messages look like noise. They may be compressed or encrypted, or there may be a "
                    "scrambler that the parity does not show. Frames are repaired either way.") +
        (reading.framing.is_flash() && capture.block == 1
             ? " One that changes by page needs the size of a block."
             : ""));
  }
  if (!explanation.standard.empty()) return doubts;

  const ByteString varying = group.varying();
  const std::size_t first_byte = words.place(0, 0, 0) / 8;
  const bool after_constant =
      first_byte > 0 && varying[first_byte - 1] == 0 && words.used_in_frame()[first_byte - 1] == 0;
  if (all_symbols(words, varying, words.code().q() == 2 ? 8 : 1, false) || after_constant) {
    doubts.emplace_back(
        "The bytes at the start of the word are the same in every frame, so it may be longer or shorter "
        "there. Frames that differ in those bytes would tell.");
  }
  if (!reading.framing.is_flash() &&
      (group.size() < 16 || all_symbols(words, varying, words.code().n() - words.code().k(), true))) {
    doubts.emplace_back(
        "The data looks as random as the parity, so the word may as well run backwards, with its parity at "
        "the other end. Frames are repaired either way. Frames with text or padding in them would tell.");
  }
  if (explanation.search && words.code().q() == 256) {
    doubts.emplace_back(
        "Another polynomial fits as well if bytes are sent in the other order, top or low bit first. If the "
        "data "
        "comes out with each byte's bits reversed, that is why.");
  }
  if (capture.frame_bits == 0 && is_codeword(words, words.used_in_frame())) {
    doubts.emplace_back(
        "A word of this code is still one when it is inverted, so the stream may be. A marker or data that "
        "you know would tell.");
  }
  return doubts;
}

}  // namespace alternant::detail
