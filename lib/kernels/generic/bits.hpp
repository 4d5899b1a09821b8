// Kernels that need no multiplication: finding zeros, adding up the rows that a list of bits chooses, and
// cutting symbols into planes.
#pragma once

#include "lib/kernels/arithmetic/integer_lanes.hpp"

namespace alternant::detail {

// Zeros fall at random, so any branch on them would be mispredicted. Each 64 values give a mask of their
// zeros, and each mask writes kUsual positions whether it has that many or not. The next one overwrites the
// surplus:
//
//     mask at 0     ...0010'0100   →   │ 2 │ 5 │ ? │ ? │
//     mask at 64    ...0000'0010   →           │ 65│ ? │ ? │ ? │
//
// With kSparse most masks are empty, and the others are first packed together, also without a branch.
template <Simd S, std::size_t kUsual, bool kSparse = false>
std::size_t list_zeros(const Element* values, std::size_t count, std::uint32_t* at) {
  constexpr std::size_t kMasks = 256;
  std::uint32_t* next = at;
  for (std::size_t start = 0; start < count;) {
    std::uint64_t masks[kMasks];
    std::uint32_t starts[kMasks];
    std::size_t kept = 0;
    for (const std::size_t end = std::min(count, start + kMasks * kMaxLanes); start < end;
         start += kMaxLanes) {
      std::uint64_t mask = 0;
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kMaxLanes; i += S::kBytes)
        mask |= S::zero_elements(values + start + i) << i;
      masks[kept] = mask;
      starts[kept] = static_cast<std::uint32_t>(start);
      kept += !kSparse || mask != 0 ? 1 : 0;
    }
    if (kept > 0 && starts[kept - 1] + kMaxLanes > count) masks[kept - 1] &= ~(~0ULL << count % kMaxLanes);

    for (std::size_t i = 0; i < kept; ++i) {
      std::uint64_t mask = masks[i];
      const std::uint32_t start_of_mask = starts[i];
      std::uint32_t* to = std::exchange(next, next + std::popcount(mask));
      do {
        ALTERNANT_UNROLL
        for (std::size_t j = 0; j < kUsual; ++j, mask &= mask - 1) {
          // Without a bit to stop at, GCC branches on an empty mask.
          *to++ = start_of_mask + std::countr_zero(mask | std::uint64_t{1} << 63);
        }
      } while (mask != 0);
    }
  }
  return next - at;
}

template <Simd S>
std::size_t find_zeros(const Element* values, std::size_t count, std::uint32_t* at, std::size_t most) {
  const std::size_t masks = divide_up(count, kMaxLanes);
  if (2 * most <= masks) return list_zeros<S, 2, true>(values, count, at);
  return 4 * most <= 5 * masks ? list_zeros<S, 4>(values, count, at)
                               : list_zeros<S, kSpareZeros>(values, count, at);
}

template <Simd S>
bool is_zero(const void* data, std::size_t bytes) {
  const auto* from = static_cast<const std::uint8_t*>(data);
  typename S::Vector any[2] = {S::zero(), S::zero()};
  for (std::size_t at = 0; at < bytes; at += kMaxLanes) {
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kMaxLanes; i += S::kBytes) any[0] = S::bit_or(any[0], S::load(from + at + i));
    // Two chains of dependent instructions, taken in turn.
    const typename S::Vector other = any[1];
    any[1] = any[0];
    any[0] = other;
  }
  std::uint64_t words[S::kBytes / 8];
  S::store(words, S::bit_or(any[0], any[1]));
  std::uint64_t all = 0;
  for (const std::uint64_t word : words) all |= word;
  return all == 0;
}

// The columns from `column` on, kVectors at a time, which stay in registers while the chosen rows go by.
template <Simd S, std::size_t kVectors = 4>
void add_rows_from(std::size_t column, const std::uint8_t* rows, std::size_t row_bytes,
                   const std::uint8_t* bits, std::size_t bytes, std::uint8_t* sum) {
  for (; column + kVectors * S::kBytes <= row_bytes; column += kVectors * S::kBytes) {
    typename S::Vector sums[kVectors];
    ALTERNANT_UNROLL
    for (std::size_t v = 0; v < kVectors; ++v) sums[v] = S::load(sum + column + v * S::kBytes);
    for (std::size_t byte = 0; byte < bytes; byte += 8) {
      std::uint64_t word = 0;
      if (byte + 8 <= bytes && std::endian::native == std::endian::little) {
        std::memcpy(&word, bits + byte, 8);
      } else {
        for (std::size_t i = byte; i < std::min(bytes, byte + 8); ++i)
          word |= std::uint64_t{bits[i]} << i % 8 * 8;
      }
      const std::uint8_t* first_row = rows + 8 * byte * row_bytes + column;
      for (; word != 0; word &= word - 1) {
        const std::uint8_t* row = first_row + std::countr_zero(word) * row_bytes;
        ALTERNANT_UNROLL
        for (std::size_t v = 0; v < kVectors; ++v)
          sums[v] = S::bit_xor(sums[v], S::load(row + v * S::kBytes));
      }
    }
    ALTERNANT_UNROLL
    for (std::size_t v = 0; v < kVectors; ++v) S::store(sum + column + v * S::kBytes, sums[v]);
  }
  if constexpr (kVectors > 1) add_rows_from<S, kVectors - 1>(column, rows, row_bytes, bits, bytes, sum);
}

template <Simd S>
void add_rows(const std::uint8_t* rows, std::size_t row_bytes, const std::uint8_t* bits, std::size_t bytes,
              std::uint8_t* sum) {
  add_rows_from<S>(0, rows, row_bytes, bits, bytes, sum);
}

template <ByteSimd S>
void to_planes(const BitPlaneCopy& shared) {
  const BitPlaneCopy copy = shared;
  for (std::size_t i = 0; i < copy.count; i += S::kBytes) {
    typename S::Vector halves[2];
    S::split(S::load(copy.symbols + 2 * i), S::load(copy.symbols + 2 * i + S::kBytes), halves[0], halves[1]);
    std::uint8_t* out = copy.out + i / 8;
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < 16; ++b, out += copy.stride) {
      if (b == copy.planes) break;
      const auto raised = reinterpret_cast<Integers<S, Element>>(halves[b / 8]) << (7 - b % 8);
      const std::uint64_t bits = S::top_bits(reinterpret_cast<typename S::Vector>(raised));
      std::memcpy(out, &bits, S::kBytes / 8);
    }
  }
}

}  // namespace alternant::detail
