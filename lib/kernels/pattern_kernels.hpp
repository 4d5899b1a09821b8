// The kernels of ordered-statistics decoding. They see a binary matrix, and what each row and column costs.
#pragma once

#include <cstddef>
#include <cstdint>

namespace alternant::detail {

inline constexpr std::size_t kMaxColumnWords = 4;
// Elimination takes up to this many columns at a time.
inline constexpr std::size_t kColumnBlock = 8;
inline constexpr std::uint16_t kNoColumn = 0xffff;

// Gauss-Jordan elimination, which gives each of the first `count` columns a row if it is independent of those
// before it: the last that is free. The columns without a row, and any after `count`, come out reduced.
struct Elimination {
  std::uint64_t* matrix;  // Aligned. Word w of column j is at [w·stride + j].
  std::size_t rows;
  std::size_t stride;  // A multiple of kColumnBlock.
  std::size_t count;
  std::size_t end;        // Of all the columns.
  std::uint16_t* pivots;  // Out: each row's column, or kNoColumn.
};

// Columns and costs in bytes. A sum of costs stops at 255, which is too much.
inline constexpr std::size_t kSieveBytesAtOnce = 4;
struct Sieve {
  std::size_t bytes;  // Of a column: a multiple of kSieveBytesAtOnce.
  std::size_t count;
  std::size_t stride;             // At least count + kMaxLanes.
  const std::uint8_t* columns;    // Byte b of column j is at [b·stride + j].
  const std::uint8_t* costs;      // Of each column, ascending, and then 255 up to the stride.
  const std::uint8_t* row_costs;  // For each four rows, what the 16 sets of them cost.
};

struct PatternKernels {
  void (*eliminate)(const Elimination&);
  // Lists the columns from `first` on for which `spent`, the column's cost, and the costs of the rows that
  // are set in column + residual are less than 255 together. Returns how many there are.
  std::size_t (*sift)(const Sieve&, const std::uint64_t* residual, std::size_t first, std::uint8_t spent,
                      std::uint16_t* passed);
};

}  // namespace alternant::detail
