// ISA-L's field and its tables, on the library's kernels.
#pragma once

#include <array>
#include <span>

#include "lib/kernels/vector_field.hpp"

namespace alternant::isal {

// A coefficient's products with the 16 low nibbles, then with the 16 high ones. So byte 1 is the coefficient.
inline constexpr std::size_t kTableBytes = 32;
using Table = std::array<std::uint8_t, kTableBytes>;

// outputs[o] = Σ c(o, i) · inputs[i], where c(o, i) has table number o · tables_per_row + i.
struct Combination {
  const std::uint8_t* tables;
  std::size_t tables_per_row;
  std::span<const std::uint8_t* const> inputs;
  std::span<std::uint8_t* const> outputs;
  std::size_t bytes;
  bool accumulate = false;  // Add to what the outputs hold.
};

class Arithmetic {
 public:
  // The process's own, which the first call makes and nothing frees. Aborts if there is no memory for it.
  static const Arithmetic& shared() noexcept;

  explicit Arithmetic(const detail::KernelChoice& kernels);

  std::uint8_t multiply(std::uint8_t a, std::uint8_t b) const {
    return static_cast<std::uint8_t>(field_.multiply(a, b));
  }
  // Zero for zero.
  std::uint8_t inverse(std::uint8_t a) const {
    return a == 0 ? 0 : static_cast<std::uint8_t>(field_.inverse(a));
  }
  std::uint8_t power_of_two(std::size_t exponent) const {
    return static_cast<std::uint8_t>(field_.power(2, exponent));
  }
  const Table& table(std::uint8_t coefficient) const { return tables_[coefficient]; }

  void combine(const Combination& job) const;
  // Reduces the n by n `matrix` to the identity. If it is singular, both are left as far as that got.
  bool invert(std::uint8_t* matrix, std::uint8_t* inverted, std::size_t n) const;

 private:
  GaloisField field_{2, 8, 0x11d};  // 1'0001'1101 = x^8 + x^4 + x^3 + x^2 + 1
  detail::VectorField vectors_;
  std::array<Table, 256> tables_;
};

}  // namespace alternant::isal
