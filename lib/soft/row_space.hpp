// Tells whether each of a series of binary vectors is linearly independent of those before it.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace alternant::detail {

class RowSpace {
 public:
  // 64 bits to an entry. All rows have the same length.
  using Row = std::vector<std::uint64_t>;

  // Gaussian elimination. Returns false, and keeps nothing, if the row is a sum of earlier ones.
  bool extend(Row row) {
    for (const auto& [pivot, known] : basis_) {
      if ((row[pivot / 64] >> pivot % 64 & 1) == 0) continue;
      for (std::size_t w = 0; w < row.size(); ++w) row[w] ^= known[w];
    }
    for (std::size_t w = 0; w < row.size(); ++w) {
      if (row[w] == 0) continue;
      const std::size_t pivot = 64 * w + std::countr_zero(row[w]);
      basis_.emplace_back(pivot, std::move(row));
      return true;
    }
    return false;
  }

 private:
  // Each row has a 1 at its pivot, where all later ones have 0.
  std::vector<std::pair<std::size_t, Row>> basis_;
};

}  // namespace alternant::detail
