// A secret permutation of 2^m bits, as a Beneš network. Each layer pairs the positions that are a gap apart,
// and a control bit says whether a pair swaps. The gaps are public: 1, 2, 4, ..., 2^(m−1), ..., 4, 2, 1. For
// m = 2, with the numbers of the control bits:
//
//     position 0  ──┬────┬───────┬──
//                   0    2       4
//     position 1  ──┴────│──┬────┴──
//                        │  3
//     position 2  ──┬────┴──│────┬──
//                   1       │    5
//     position 3  ──┴───────┴────┴──
#pragma once

#include <alternant/secret/bits.hpp>

#include <cstdint>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

// From bytes with the lowest bit first.
template <std::unsigned_integral Limb>
Limb read_limb(const std::uint8_t* bytes, size_t size = sizeof(Limb)) {
  Limb limb = 0;
  ALTERNANT_SECRET_UNROLL
  for (size_t i = 0; i < sizeof(Limb); ++i) limb |= i < size ? Limb{bytes[i]} << 8 * i : 0;
  return limb;
}

template <size_t kM, BitRow B>
class BenesNetwork {
  using Limb = typename B::Limb;
  static constexpr size_t kLayers = 2 * kM - 1;
  static constexpr size_t kPairs = (size_t{1} << kM) / B::kLanes / 2;  // Of rows.

 public:
  static constexpr size_t kControlBytes = kLayers << (kM - 4);

  // The control bits come layer by layer, in the order of each pair's lower position.
  void set(const std::uint8_t* control) {
    for (size_t layer = 0; layer < kLayers; ++layer) {
      const size_t gap = gap_of(layer);
      for (B& swaps : swaps_[layer]) {
        if (gap < B::kLanes) {
          swaps = spread(control, gap) | spread(control + B::kLanes / 16, gap).up(gap);
        } else {
          swaps = spread(control, B::kLanes);
        }
        control += B::kLanes / 8;
      }
    }
  }

  void forward(B* rows) const {
    for (size_t layer = 0; layer < kLayers; ++layer) apply(layer, rows);
  }

  void backward(B* rows) const {
    for (size_t layer = kLayers; layer-- > 0;) apply(layer, rows);
  }

 private:
  static size_t gap_of(size_t layer) { return size_t{1} << (layer < kM ? layer : kLayers - 1 - layer); }

  // Deals bits to the lanes that have the bit `gap` clear.
  static B spread(const std::uint8_t* control, size_t gap) {
    const size_t size = gap < kLimbBits<B> ? sizeof(Limb) / 2 : sizeof(Limb);
    Limb limbs[kLimbs<B>]{};
    for (size_t i = 0; i < kLimbs<B>; ++i) {
      if ((i * kLimbBits<B> & gap) != 0) continue;
      limbs[i] = read_limb<Limb>(control, size);
      control += size;
    }
    B row = B::load(limbs);
    for (size_t run = kLimbBits<B> / 4; run >= gap; run /= 2)
      row = (row & B::lower(run)) | (row & ~B::lower(run)).down(run).up(2 * run);
    return row;
  }

  void apply(size_t layer, B* rows) const {
    const size_t gap = gap_of(layer);
    const B* const swaps = swaps_[layer];
    if (gap < B::kLanes) {
      const B lower = B::lower(gap);
      for (size_t pair = 0; pair < kPairs; ++pair) {
        swap_lanes(rows[2 * pair], gap, swaps[pair] & lower);
        swap_lanes(rows[2 * pair + 1], gap, swaps[pair].down(gap) & lower);
      }
    } else {
      const size_t row_gap = gap / B::kLanes;
      for (size_t pair = 0; pair < kPairs; ++pair) {
        B* const low = rows + 2 * pair - (pair & (row_gap - 1));
        const B difference = (low[0] ^ low[row_gap]) & swaps[pair];
        low[0] = low[0] ^ difference;
        low[row_gap] = low[row_gap] ^ difference;
      }
    }
  }

  ALTERNANT_SECRET_INLINE static void swap_lanes(B& row, size_t gap, B swaps) {
    const B difference = (row ^ row.down(gap)) & swaps;
    row = row ^ difference ^ difference.up(gap);
  }

  // For a gap within a row, the lower lanes serve the first row of the pair and the upper ones the second.
  B swaps_[kLayers][kPairs];
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
