// All that a plan may know of a code, and of the kernels that run it.
#pragma once

#include <optional>

#include "lib/words/vector_units.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

// The messages that an AddressFolder takes have a power of two between these.
inline constexpr std::size_t kFewestAddressedBytes = 64;
inline constexpr std::size_t kMostAddressedBytes = 1024;

struct Shape {
  std::size_t n, k, r;
  unsigned p, m;
  bool is_binary;
  bool fills_field;
  bool is_cyclic;           // Or shortened from a cyclic code.
  bool has_address_checks;  // What a bit adds to the parity is affine in its position.
  bool has_coset_table;
  bool has_square_syndromes;
  bool message_first;
  std::size_t symbol_bytes, message_bytes, word_bytes;
  std::size_t encoded_bytes;  // At the word's end, from the first that holds any parity.
  std::size_t span;           // In characteristic 2: the points of the least subspace that holds the support.
  // For a cyclic code that fills a wide binary field: of the least binary polynomial with all its roots.
  std::size_t binary_degree = 0;

  std::size_t vector_bytes = 0;          // 0 where the plain stages run.
  MatrixKernels matrices{};              // For inputs that are Elements.
  std::optional<LaneProducts> forney{};  // Nothing without Forney's kernel.
  std::size_t register_lanes = 0;
  bool has_carryless = false;
  const LaneKernels* lanes = nullptr;

  std::size_t parity_symbols() const { return n - k; }
  bool has_shards() const { return fills_field && p == 2; }
  bool has_vectors() const { return vector_bytes != 0; }
};

Shape shape_of(const Description& code, const WordForm& form, const VectorUnits& units);

}  // namespace alternant::detail
