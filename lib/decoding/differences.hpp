// How a word differs from another, for codes whose symbols are made of bits.
#pragma once

#include <optional>
#include <vector>

#include "lib/decoding/code_tables.hpp"

namespace alternant::detail {

// Whether the start of the bytes shows that more than `most` differ, as it does for any ordinary data. It
// takes whole pieces, which the compiler makes vectors of.
inline bool differ_at_start(std::size_t most, const std::uint8_t* a, const std::uint8_t* b,
                            std::size_t bytes) {
  std::size_t count = 0;
  for (std::size_t at = 0; at + kPiece <= std::min(bytes, 4 * most + kPiece) && count <= most; at += kPiece) {
    std::uint8_t in_piece = 0;
#pragma GCC unroll 1
    for (std::size_t i = at; i < at + kPiece; ++i)
      in_piece = static_cast<std::uint8_t>(in_piece + (a[i] != b[i] ? 1 : 0));
    count += in_piece;
  }
  return count > most;
}

// How many of a word's errors lie outside its erasures, which are the code's positions.
std::size_t count_unerased(const Result& errors, std::ptrdiff_t origin, Erasures erased);

class Differences {
 public:
  // The tables must outlive this. No call may ask for more than `most` differences, erasures included.
  Differences(const CodeTables& tables, std::size_t most)
      : tables_(&tables), positions_(most), values_(most) {}

  // The errors that `word` has if `other` was sent, which is no shorter. Nothing if more than `most` of them
  // lie outside the erasures.
  std::optional<Result> between(const WordView& word, const WordView& other, std::size_t most,
                                Erasures erased = {}) {
    // One more byte may differ in its padding alone.
    const std::size_t most_bytes = (most + erased.size()) * tables_->form.symbol_bytes() + 1;
    if (differ_at_start(most_bytes, word.head, other.head + (other.head_bytes - word.head_bytes),
                        word.head_bytes))
      return std::nullopt;
    return list(word, other, most, erased);
  }

 private:
  std::optional<Result> list(const WordView& word, const WordView& other, std::size_t most, Erasures erased);

  const CodeTables* tables_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;
};

}  // namespace alternant::detail
