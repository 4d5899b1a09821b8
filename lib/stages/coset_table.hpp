// Stages 2 to 4 in one look-up, for a small code whose distance passes its run of roots, as Golay's do.
//
// Errors that differ by a codeword have the same syndromes. So list the errors by weight: the first two that
// collide differ by a lightest codeword, which gives the true distance d, and all up to (d − 1)/2 are told
// apart.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>

#include "lib/words/description.hpp"

namespace alternant::detail {

class CosetTable {
 public:
  // Throws Error if the code is too large for a table.
  static void require_small(const Description& code);
  // The description must outlive this.
  explicit CosetTable(const Description& code);

  std::size_t distance() const { return distance_; }
  std::size_t table_bytes() const { return leaders_.size() * sizeof(Leaders::value_type); }

  // Finds the errors with these syndromes, of which e ≤ radius lie outside the f erased positions, with
  // 2e + f < d. Writes their ascending positions and their values, and returns their number.
  std::optional<std::size_t> locate(const Element* syndromes, std::span<const std::uint32_t> erased,
                                    std::size_t radius, std::uint32_t* positions, Element* errors) const;

 private:
  static constexpr std::size_t kMaxParity = 16;
  using Syndromes = std::array<Element, kMaxParity>;
  struct Term {
    std::uint32_t position;
    Element value;
  };
  // The lightest error with some syndromes is its last term, and the error that `rest` points to.
  struct Leader {
    std::size_t weight;
    Term last;
    const Leader* rest;
  };
  using Leaders = std::map<Syndromes, Leader>;

  Syndromes plus(Syndromes syndromes, Term term) const;
  const Leader* search(const Syndromes& syndromes, std::span<const std::uint32_t> erased, std::size_t most,
                       Term* guesses) const;

  const Description* code_;
  Leaders leaders_;
  std::size_t distance_ = 0;
};

}  // namespace alternant::detail
