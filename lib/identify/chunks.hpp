// A trial's differences, cut into the steps that the running sums take.
//
// A word can be found to start or end only between two chunks, and the time is in proportion to their number.
// So they are single symbols where a word may end, and as long as they can be elsewhere.
#pragma once

#include "lib/identify/propose.hpp"

namespace alternant::detail {

inline constexpr std::size_t kMostDifferences = 3;

// Symbols that are not all zero in every difference: one, or up to 8 of a binary word.
struct Chunk {
  std::size_t first;
  std::size_t end;
  std::uint32_t last;  // Its last symbol's index, modulo the field's group order.
  std::array<Element, kMostDifferences> values;
};

class Chunks {
 public:
  // The arguments must outlive this.
  Chunks(const Plan& plan, const Sample& sample, const Trial& trial, const SearchField& field);

  std::size_t differences() const { return differences_; }
  std::size_t size() const { return chunks_.size(); }
  const Chunk& operator[](std::size_t c) const { return chunks_[c]; }
  // The symbols from the start of chunk `from` to the end of the one before `to`.
  std::size_t span(std::uint32_t from, std::uint32_t to) const {
    return chunks_[to - 1].end - chunks_[from].first;
  }

  // The chunks that unsent zeros may come before.
  const std::vector<std::uint32_t>& splits() const { return splits_; }

  // One chunk may stand for the middle of a long line. Its value depends on the element, so this gives a row
  // of 2^m sums for each difference; or nothing, if there is no such chunk.
  Aligned<Element> middle_sums(const SymbolBasis& basis) const;
  std::size_t middle_at() const { return middle_at_; }

 private:
  void add_chunks(std::size_t first, std::size_t end, bool singly);
  void cut_line();
  void merge_middle(std::size_t first);

  const Plan& plan_;
  const View& view_;
  const Sample& sample_;
  const Trial& trial_;
  const SearchField& field_;
  std::size_t differences_;
  std::vector<Chunk> chunks_;
  std::vector<std::uint32_t> splits_;
  std::vector<Chunk> middle_;  // Those that chunk `middle_at_` stands for.
  std::size_t middle_at_ = 0;
  Aligned<Element> powers_;  // Their weights at every element.
};

}  // namespace alternant::detail
