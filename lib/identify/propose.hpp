// From one trial, guess at one root of a code and at where one of its words lies.
#pragma once

#include <atomic>

#include "lib/identify/fields.hpp"
#include "lib/identify/view.hpp"

namespace alternant::detail {

// One part of the search: a view, and the method to try on it.
struct Plan {
  enum class Bases { all, usual, dual };  // Of Reed-Solomon symbols: which polynomials to try.

  View view;
  Bases bases = Bases::all;
  bool by_divisor = false;  // For fields too large to visit each element of.
  std::size_t parity = 0;   // The most symbols of parity to allow for.
  double cost = 0;          // Of one trial, in steps.
  double rarity = 1;        // How much less likely it is than the commonest.
};

// One root and one word, which a trial suggests and complete() may grow into a code.
struct Seed {
  View view;
  SymbolBasis basis;
  std::vector<Segment> segments;
  std::uint32_t root = 0;  // Its exponent.
  Trial trial;
};

// Both give up once `stop` is set. The likeliest seed comes first.
std::vector<Seed> propose_by_sums(const Plan& plan, const Sample& sample, const Trial& trial,
                                  const SearchField& field, const std::atomic<bool>& stop);
std::vector<Seed> propose_by_divisor(const Plan& plan, const Sample& sample, const Trial& trial,
                                     const SearchField& field, const std::atomic<bool>& stop);

}  // namespace alternant::detail
