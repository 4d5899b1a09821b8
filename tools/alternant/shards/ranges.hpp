// Where a file is bad, in bounded memory.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace alternant::tool {

struct ByteRange {
  std::uint64_t begin;
  std::uint64_t end;
};

/// A few ranges that cover all that was added. Near ones are joined, and farther ones as they grow many.
class ByteRanges {
 public:
  static constexpr std::size_t kMost = 16;

  /// In ascending order, without overlap.
  void add(std::uint64_t begin, std::uint64_t end);

  std::span<const ByteRange> list() const { return ranges_; }
  /// Exact: the gaps that were bridged do not count.
  std::uint64_t bytes() const { return bytes_; }
  bool empty() const { return bytes_ == 0; }

 private:
  void append(ByteRange range);

  std::vector<ByteRange> ranges_;
  std::uint64_t bytes_ = 0;
  /// An overwritten stretch has a right byte here and there by chance, which should not split it.
  std::uint64_t bridged_gap_ = 8;
};

}  // namespace alternant::tool
