// Finds out whether some codeword lies wholly within what the receiver does not know. Adding it to any answer
// would be free, so every answer ties, and a search that stops at the first could not tell.
//
// The errors that cost nothing span a space over GF(2). It holds a codeword if their syndromes are linearly
// dependent, which Gaussian elimination shows.
#pragma once

#include "lib/soft/soft_input.hpp"

namespace alternant::detail {

class FreeCodewords {
 public:
  // The description must outlive this. A codeword has more than `reach` symbols that are not zero.
  FreeCodewords(const Description& code, std::size_t reach);

  // It errs towards yes: where q is odd, where three symbols tie, and past kMostErrors.
  bool may_exist(const SoftInput& input);

 private:
  // These bound the time and the memory for long codes. So many syndromes have more bits than that.
  static constexpr std::size_t kMostErrors = 2048;
  static constexpr std::size_t kMostSyndromes = 512;

  // A bit that a row has, and that no later row has.
  struct Pivot {
    std::uint16_t syndrome;
    Element bit;
  };

  bool is_independent(std::size_t position, Element error);

  const Description* code_;
  std::size_t reach_;
  std::size_t width_;
  std::vector<Element> rows_;  // width_ syndromes for each error so far.
  std::vector<Pivot> pivots_;
};

}  // namespace alternant::detail
