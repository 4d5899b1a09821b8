// Stages 2 to 4 in one look-up, for a small code whose distance passes its run of roots, as Golay's do, or
// that is only a matrix.
//
// Errors that differ by a codeword have the same syndromes. So list the errors by weight: the first two that
// collide differ by a lightest codeword, which gives the true distance d, and all up to (d − 1)/2 are told
// apart.
#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <span>

#include "lib/words/description.hpp"

namespace alternant::detail {

class CosetTable {
 public:
  // Throws Error if a cyclic code is too large for a table.
  static void require_small(const Description& code);
  // The description must outlive this. Throws Error if the code corrects too many errors to list them.
  explicit CosetTable(const Description& code);

  std::size_t distance() const { return distance_; }
  std::size_t table_bytes() const;

  // Finds the errors with these syndromes, of which e ≤ radius lie outside the f erased positions, with
  // 2e + f < d. Writes their ascending positions and their values, and returns their number.
  std::optional<std::size_t> locate(const Element* syndromes, std::span<const std::uint32_t> erased,
                                    std::size_t radius, std::uint32_t* positions, Element* errors) const;

 private:
  static constexpr std::size_t kMaxSyndromes = 16;
  static constexpr std::size_t kMaxDistance = 33;
  using Syndromes = std::array<Element, kMaxSyndromes>;
  // An error in one symbol.
  struct Term {
    Syndromes syndromes;
    std::uint32_t position;
    Element value;
  };
  // The lightest error with some syndromes is its last term, and the leader `rest`.
  struct Leader {
    Syndromes syndromes;
    std::uint32_t weight;
    std::uint32_t last;
    std::uint32_t rest;
  };

  Syndromes plus(Syndromes syndromes, const Term& term) const;
  std::size_t first_term(std::size_t position) const { return position * (code_->alphabet.q() - 1); }
  template <std::predicate<const Leader&> Collides>
  bool any_heavier(std::size_t first, std::size_t end, Collides collides) const;
  std::size_t slot_of(const Syndromes& syndromes) const;
  const Leader* find(const Syndromes& syndromes) const;
  void add(const Leader& leader);
  void index();
  const Leader* search(const Syndromes& syndromes, std::span<const std::uint32_t> erased, std::size_t most,
                       Term* guesses) const;

  const Description* code_;
  std::vector<Term> terms_;           // By position.
  std::vector<Leader> leaders_;       // By weight.
  std::vector<std::uint32_t> slots_;  // A hash table of 1 + a leader's index, or 0.
  std::size_t distance_ = 0;
};

}  // namespace alternant::detail
