// What is built once for a code whose batches can go a word to a lane.
#pragma once

#include <functional>
#include <memory>

#include "lib/lanes/word_map.hpp"
#include "lib/words/vector_units.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

// What the tables are worked out from. The description must outlive them.
struct LaneSource {
  const Description& code;
  const WordForm& form;
  std::function<Status(const WordView&)> write_parity;  // The encoder of single words.
  // For a code that fills its field: w_j of encoding/interpolation.hpp, with the parity as the unknowns.
  std::function<Element(std::size_t j)> weight;
};

// An encoder has no scratch but the stack.
inline constexpr std::size_t kLaneStackBytes = std::size_t{40} << 10;

// The members refer to each other, so this is never copied or moved.
struct LaneTables {
  // Null where lanes do not serve.
  static std::unique_ptr<const LaneTables> make(const LaneSource& source, const VectorUnits& units);
  LaneTables(const LaneSource& source, const LaneKernels& lane_kernels);

  std::size_t table_bytes() const {
    return field.table_bytes() + (fft ? fft->table_bytes() : 0) + syndromes.table_bytes() +
           parity.table_bytes();
  }

  const LaneKernels& kernels;
  LaneField field;
  std::unique_ptr<FftPlan> fft;  // Null if the field is too large to search whole.
  WordMap syndromes;
  // The parity's result is the word's last `encoded_bytes`, among which there may be message symbols.
  std::size_t encoded_bytes;
  WordMap parity;
};

}  // namespace alternant::detail
