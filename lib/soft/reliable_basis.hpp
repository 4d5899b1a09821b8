// The most reliable basis of ordered-statistics decoding. Gauss-Jordan elimination solves a word's checks for
// its weakest independent bits. The others are the strong bits, which fix a codeword. Each row then belongs
// to one weak bit, and says which strong bits it follows from:
//
//                  weak bits      strong bits     failed
//                  ─ weakest →    ─ stronger →    checks
//     row 0      │ 0   0   1   │  1  0  1  1  0 │   1
//     row 1      │ 0   1   0   │  0  1  1  0  1 │   0
//     row 2      │ 1   0   0   │  1  1  0  1  1 │   1
//
// Flip any strong bits and add their columns to the failed checks. Flipping the weak bits of the rows in
// that residual gives a codeword, and every codeword arises so. Bits that are certain take no part.
#pragma once

#include <bit>
#include <span>

#include "lib/kernels/aligned.hpp"
#include "lib/soft/binary_image.hpp"

namespace alternant::detail {

class ReliableBasis {
 public:
  struct Bit {
    float confidence;
    std::uint16_t index;  // In the word.
    std::uint16_t key;    // The confidence's top bits, which are all that the sort looks at.

    // No more than the confidence, and ascending along the order.
    float floor() const { return std::bit_cast<float>(std::uint32_t{key} << 15); }
  };

  // The image must outlive this.
  ReliableBasis(const BinaryImage& image, const PatternKernels& kernels);

  // The bits that are not certain, weakest first. A shortened word lacks the image's first bits.
  std::span<const Bit> sort(std::span<const float> confidences);
  // For the word last sorted, of which all but the `most` weakest bits count as certain. Returns false if no
  // codeword agrees with what is certain.
  bool solve(const Checks& failed, std::size_t most);

  std::span<const Bit> weak() const { return weak_; }  // By row. Rows that no bit needs have confidence 0.
  std::span<const Bit> strong() const { return strong_; }
  const Checks& column(std::size_t strong_bit) const { return columns_[strong_bit]; }
  const Checks& failed() const { return columns_[strong_.size()]; }

 private:
  Checks reduced(std::size_t column) const;

  const BinaryImage* image_;
  const PatternKernels* kernels_;
  std::size_t words_;
  std::size_t stride_;
  std::size_t missing_bits_ = 0;
  std::vector<Bit> sorted_;
  std::vector<Bit> half_sorted_;
  Aligned<std::uint64_t> matrix_;
  std::vector<std::uint16_t> pivots_;
  std::vector<std::uint8_t> is_weak_;
  std::vector<Bit> weak_;
  std::vector<Bit> strong_;
  std::vector<Checks> columns_;
};

}  // namespace alternant::detail
