// Tells the collisions of running sums that a word makes from those of chance. A code has many roots, and
// they all vote for the same chunks, where chance collisions scatter.
#pragma once

#include <tuple>

#include "lib/identify/chunks.hpp"

namespace alternant::detail {

class Votes {
 public:
  // The arguments must outlive this.
  Votes(const Chunks& chunks, const View& view, const Trial& trial, const SearchField& field)
      : chunks_(chunks), view_(view), trial_(trial), field_(field) {}

  // Data that repeats collides everywhere, and more of its votes would show nothing.
  bool is_full() const { return votes_.size() > kMostVotes; }

  // At this root, the chunks from `from` to `to` sum to zero.
  void add_word(std::uint32_t from, std::uint32_t to, std::uint32_t root);
  // The chunks before `split` sum to a, and the rest to b, in the first difference. In the others their sums
  // have the same ratio.
  void add_split_word(std::uint32_t split, std::uint32_t root, Element a, Element b);

  // Once so many `roots` have been tried in one basis: keeps the words with enough votes, and clears the
  // votes. Enough is what chance would give to fewer than `allowed` words.
  void count(const SymbolBasis& basis, std::size_t roots, double allowed);
  // Of all that were kept, the few with the most votes.
  std::vector<Seed> best_seeds();

 private:
  static constexpr std::size_t kMostVotes = 1 << 18;

  // Chunks `from` to `to` are a word, or end one that starts with the chunks before `split`.
  struct Vote {
    std::uint32_t from;
    std::uint32_t split;
    std::uint32_t to;
    std::uint32_t shift;
    std::uint32_t root;

    auto word() const { return std::tuple(from, split, to, shift); }
  };

  const Chunks& chunks_;
  const View& view_;
  const Trial& trial_;
  const SearchField& field_;
  std::vector<Vote> votes_;
  std::vector<std::pair<std::size_t, Seed>> found_;  // With their votes.
};

}  // namespace alternant::detail
