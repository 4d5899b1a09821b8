// Massey's algorithm over GF(2), on packed words.
#pragma once

#include <alternant/synthesis/bits.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/kernels/sequence_kernels.hpp"

namespace alternant::detail {

// From bytes read top bit first to words read bottom bit first. Throws Error if there are fewer than `count`
// bits.
std::vector<std::uint64_t> words_of(std::span<const std::uint8_t> bytes, std::size_t count);

// Of the first `count` bits of just enough words.
BinaryRecurrence synthesize_words(const SequenceKernels& kernels, std::vector<std::uint64_t> words,
                                  std::size_t count);

}  // namespace alternant::detail
