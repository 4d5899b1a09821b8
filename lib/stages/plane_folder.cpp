#include "lib/stages/plane_folder.hpp"

#include <array>

#include "lib/words/cyclic_roots.hpp"

namespace alternant::detail {

PlaneFolder::PlaneFolder(const Description& code, const VectorUnits& units, const MatrixPlan& plan)
    : code_(&code),
      kernels_(&units.kernels()),
      rows_(plan.rows),
      divider_(CyclicRoots(code).binary_polynomial(code.field), BitOrder::lsb, false, divide_up(code.k, 8),
               *kernels_),
      matrix_(*units.any_field(), plan.input, rows_, code.r, [&](std::size_t row, std::span<Element> column) {
        add_cyclic_column(code, code.k + row % (rows_ / 16) * 16 + row / (rows_ / 16), column);
      }) {}

void PlaneFolder::compute(const WordView& word, Element* syndromes, Element* scratch) const {
  const unsigned m = code_->field.m();
  const std::size_t count = word.head_bytes / sizeof(Element);
  // Zeros lead each plane, and make it whole vectors.
  const std::size_t stride = round_up(std::max<std::size_t>(count, 1), 8 * kernels_->vector_bytes) / 8;
  Element* const pieces = scratch;
  Element* const folded = pieces + rows_;
  auto* const remainder = reinterpret_cast<std::uint64_t*>(folded + rows_);
  auto* const planes = reinterpret_cast<std::uint8_t*>(scratch + 3 * rows_);
  for (std::size_t plane = 0; plane < m; ++plane)
    std::fill_n(planes + plane * stride, kernels_->vector_bytes, 0);
  const std::size_t odd = count % kMaxLanes;
  const std::size_t start = stride - (count - odd) / 8;
  if (odd > 0) {
    std::array<std::uint8_t, 2 * kMaxLanes> first{};
    std::copy_n(word.head, 2 * odd, first.end() - 2 * odd);
    kernels_->to_planes({first.data(), kMaxLanes, m, planes + start - kMaxLanes / 8, stride});
  }
  kernels_->to_planes({word.head + 2 * odd, count - odd, m, planes + start, stride});

  // Squares of 16 bits by 16 planes are transposed back by the same kernel.
  std::fill_n(pieces, rows_, 0);
  for (std::size_t plane = 0; plane < m; ++plane) {
    divider_.divide(planes + plane * stride, stride, 0xff, remainder);
    for (std::size_t j = 0; j < rows_ / 16; ++j)
      std::memcpy(&pieces[16 * j + plane], reinterpret_cast<const std::uint8_t*>(remainder) + 2 * j, 2);
  }
  kernels_->to_planes({reinterpret_cast<const std::uint8_t*>(pieces), rows_, 16,
                       reinterpret_cast<std::uint8_t*>(folded), rows_ / 8});
  for (std::size_t p = 0; p < code_->r; ++p) folded[place(p)] ^= code_->alphabet.read(word.tail, p);
  matrix_.multiply(folded, 0, rows_, {syndromes});
}

}  // namespace alternant::detail
