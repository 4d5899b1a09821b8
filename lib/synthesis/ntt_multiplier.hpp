// Products of polynomial matrices over GF(p) by number-theoretic transforms.
#pragma once

#include <alternant/prime_field.hpp>
#include <alternant/synthesis/divide_and_conquer.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lib/kernels/sequence_kernels.hpp"

namespace alternant::detail {

// It works modulo p where p has the roots of unity. Otherwise it works modulo enough primes that do have them
// to find the product over the integers.
class NttMultiplier {
 public:
  using Digit = std::uint64_t;
  using Matrix = PolynomialMatrix<Digit>;
  static constexpr std::size_t kMaxSize = std::size_t{1} << 23;

  // For products of about `longest` coefficients at most. Any longer ones are split, at some cost.
  NttMultiplier(const SequenceKernels& kernels, const PrimeField& field, std::size_t longest);

  Matrix product(const Matrix& a, const Matrix& b, std::size_t from, std::size_t to);

 private:
  // The work modulo one prime q.
  struct Channel {
    Channel(std::uint64_t q, std::size_t max_size);

    PrimeField field;
    std::uint32_t q_inverse;
    std::vector<std::uint32_t> roots;
    std::vector<std::uint32_t> inverse_roots;
    std::vector<std::uint32_t> scales;  // For interpolating, by the size's logarithm.

    std::uint64_t weight = 1;  // The product of the earlier primes, modulo p.
    std::vector<std::uint64_t> inverses_of_earlier;
    std::vector<std::uint32_t> sums;
  };

  Matrix split_product(const Matrix& a, const Matrix& b, std::size_t from, std::size_t to);
  void convolve(Channel& channel, const Matrix& a, const Matrix& b, std::size_t skipped, std::size_t to,
                std::size_t size);
  Digit combine(std::size_t index) const;

  const SequenceKernels* kernels_;
  PrimeField field_;
  std::size_t max_size_;
  std::vector<Channel> channels_;
  std::vector<std::uint32_t> values_;
};

}  // namespace alternant::detail
