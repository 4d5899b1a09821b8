// Joins ranges.
#include "shards/ranges.hpp"

#include <utility>

namespace alternant::tool {

void ByteRanges::add(std::uint64_t begin, std::uint64_t end) {
  if (begin == end) return;
  bytes_ += end - begin;
  append({begin, end});
  while (ranges_.size() > kMost) {
    bridged_gap_ *= 2;
    for (const ByteRange range : std::exchange(ranges_, {})) append(range);
  }
}

void ByteRanges::append(ByteRange range) {
  if (!ranges_.empty() && range.begin - ranges_.back().end <= bridged_gap_) {
    ranges_.back().end = range.end;
  } else {
    ranges_.push_back(range);
  }
}

}  // namespace alternant::tool
