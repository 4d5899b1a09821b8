// Sifts random trials, one in each lane of a vector. Nearly all fail, so they go through the key equation and
// the root search together, and only those whose locator has all its roots need the pipeline.
#pragma once

#include "lib/decoding/code_tables.hpp"

namespace alternant::detail {

class TrialLanes {
 public:
  // The tables must outlive this. A list holds at least `capacity` elements, which is more than r.
  TrialLanes(const CodeTables& tables, std::size_t capacity);

  // Where the code has no lanes, this is 1 and every trial passes.
  std::size_t lanes() const { return job_.words; }
  std::size_t stride() const { return job_.stride; }

  // A lane's trial. Each list has stride() elements.
  Element* syndromes(std::size_t lane) { return &syndromes_[lane * job_.stride]; }
  Element* erased_points(std::size_t lane) { return &erased_[lane * job_.stride]; }
  void set_erasures(std::size_t lane, std::size_t count) { counts_[lane] = static_cast<std::uint8_t>(count); }

  // The lanes whose trials may decode.
  LaneMask sift();

 private:
  const LaneTables* tables_;
  DecodeLanes* decode_ = nullptr;
  LaneDecoding job_{};
  Aligned<Element> syndromes_;
  Aligned<Element> erased_;
  Aligned<std::uint8_t> counts_;
  Aligned<std::uint8_t> scratch_;
};

}  // namespace alternant::detail
