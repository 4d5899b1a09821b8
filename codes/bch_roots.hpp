// The roots of a BCH code: a run of powers of alpha, and their conjugates, which are the cyclotomic cosets of
// those exponents.
#pragma once

#include <alternant/galois_field.hpp>

#include <vector>

namespace alternant::detail {

class BchRoots {
 public:
  // No roots yet. Exponents are modulo `order`, that of alpha.
  BchRoots(std::uint32_t order, std::uint32_t q, std::uint32_t first)
      : q_(q), first_(first % order), is_root_(order) {}

  // Takes the next exponent of the run.
  void extend() {
    const std::size_t order = is_root_.size();
    // Both e and q are at most 2^16, and e is less, so their product fits 32 bits.
    for (std::size_t e = (first_ + run_++) % order; !is_root_[e]; e = e * q_ % order) {
      is_root_[e] = true;
      exponents_.push_back(static_cast<std::uint32_t>(e));
    }
  }
  // Takes every further exponent that is a root already, and so costs no parity.
  void extend_freely() {
    while (run_ < is_root_.size() && is_root_[(first_ + run_) % is_root_.size()]) ++run_;
  }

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

}  // namespace alternant::detail
