// Recognises words of flash that were never written. They read as ones, with no parity and no mask, and a few
// of their bits may have flipped.
#pragma once

#include <alternant/decoder.hpp>

#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

class ErasedWords {
 public:
  // The tables must outlive this.
  ErasedWords(const FrameTables& frames, Decoder& decoder, std::size_t radius);

  std::size_t radius() const { return radius_; }
  // The word as gathered from a frame of ones.
  const std::uint8_t* ones(std::size_t word) const { return &ones_[word * bytes_]; }
  bool ones_are_a_codeword(std::size_t word) const { return is_codeword_[word]; }
  // The symbols in which a gathered word, still masked, differs from that. It stops counting past the radius.
  std::size_t distance(const std::uint8_t* gathered, std::size_t word) const;

 private:
  const Code* code_;
  std::size_t radius_;
  std::size_t bytes_;
  std::vector<std::uint8_t> ones_;
  std::vector<bool> is_codeword_;
};

}  // namespace alternant::detail
