// What is built once for a code whose batches can go a word to a lane.
#pragma once

#include <functional>
#include <memory>

#include "lib/lanes/word_map.hpp"

namespace alternant::detail {

// What the tables are worked out from. The description and the plan must outlive them.
struct LaneSource {
  const Description& code;
  const WordForm& form;
  const Plan& plan;
  std::function<Status(const WordView&)> write_parity;  // The encoder of single words.
  // For a code that fills its field: w_j of encoding/interpolation.hpp, with the parity as the unknowns.
  std::function<Element(std::size_t j)> weight;
};

// The members refer to each other, so this is never copied or moved.
struct LaneTables {
  explicit LaneTables(const LaneSource& source);

  std::size_t table_bytes() const {
    return field.table_bytes() + (fft ? fft->table_bytes() : 0) + syndromes.table_bytes() +
           parity.table_bytes();
  }

  const LaneKernels& kernels;
  LaneField field;
  std::unique_ptr<LaneFftTables> fft;  // Null if the field is too large to search whole.
  WordMap syndromes;
  // Its result is the word's last Shape::encoded_bytes, among which there may be message symbols.
  WordMap parity;
};

}  // namespace alternant::detail
