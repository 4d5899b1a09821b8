// The roots of a BCH code: a run of powers of alpha, and their conjugates, which are the cyclotomic cosets of
// those exponents.
#pragma once

#include <alternant/polynomial.hpp>

#include <string>
#include <vector>

#include "lib/words/description.hpp"

namespace alternant::detail {

class BchRoots {
 public:
  // No roots yet. Exponents are modulo `order`, that of alpha.
  BchRoots(std::uint32_t order, std::uint32_t q, std::uint32_t first)
      : q_(q), first_(first % order), is_root_(order) {}

  // Adds the next exponent of the run, and its conjugates e·q, e·q², and so on.
  void extend() {
    const std::size_t order = is_root_.size();
    // Both e and q are at most 2^16, and e is less, so their product fits 32 bits.
    for (std::size_t e = (first_ + run_++) % order; !is_root_[e]; e = e * q_ % order) {
      is_root_[e] = true;
      exponents_.push_back(static_cast<std::uint32_t>(e));
    }
  }
  // Adds every further exponent that is a root already, and so costs no parity.
  void extend_freely() {
    while (run_ < is_root_.size() && is_root_[(first_ + run_) % is_root_.size()]) ++run_;
  }

  // The length of the run, which is d − 1, and the number of all roots, which is n − k.
  std::uint32_t run() const { return run_; }
  std::uint32_t count() const { return static_cast<std::uint32_t>(exponents_.size()); }
  // Coset by coset.
  const std::vector<std::uint32_t>& exponents() const { return exponents_; }

 private:
  std::uint32_t q_;
  std::uint32_t first_;
  std::uint32_t run_ = 0;
  std::vector<bool> is_root_;
  std::vector<std::uint32_t> exponents_;
};

// The three ways to ask for a BCH code. `order` is that of alpha.
//
// By t or d: the run has d − 1 roots.
BchRoots roots_from_distance(const Bch& parameters, std::uint32_t order);
// By n and k: the longest run whose cosets take exactly n − k checks. If there is none, the result has some
// other number of them, and `nearest` names the dimensions on either side.
BchRoots roots_from_dimension(const Bch& parameters, std::uint32_t order, std::string& nearest);
// By g. Sets fcr to where the run starts.
BchRoots roots_from_generator(Bch& parameters, const Description& code, Element alpha);

Polynomial<GaloisField> generator_polynomial(const GaloisField& field, Element alpha, std::uint32_t q,
                                             const BchRoots& roots);

}  // namespace alternant::detail
