#include "lib/kernels/vector_field.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace alternant::detail {

VectorField::VectorField(const GaloisField& field, const KernelChoice& choice, const Action& action)
    : kernels_(choice.range_of(field).for_field(field)) {
  ALTERNANT_EXPECT(field.p() == 2 || field.m() == 1);
  const std::size_t entry_bytes = kernels_->factor_bytes;
  // Entries are linear in their index, so only those of single bits are worked out and the rest are sums.
  for (unsigned low_bit = 0; low_bit < field.m() && entry_bytes > 0; low_bit += kernels_->factor_bits) {
    const std::size_t entries = std::size_t{1} << std::min(kernels_->factor_bits, field.m() - low_bit);
    factors_.resize(factors_.size() + entries * entry_bytes);
    std::uint8_t* part = factors_.data() + factors_.size() - entries * entry_bytes;
    for (std::size_t index = 1; index < entries; ++index) {
      std::uint8_t* entry = part + index * entry_bytes;
      const std::size_t top = std::bit_floor(index);
      if (index != top) {
        const std::uint8_t* first = part + top * entry_bytes;
        std::transform(first, first + entry_bytes, part + (index - top) * entry_bytes, entry, std::bit_xor{});
        continue;
      }
      std::array<Element, 16> images{};
      for (unsigned bit = 0; bit < field.m(); ++bit) {
        const auto c = static_cast<Element>(index << low_bit);
        const auto v = static_cast<Element>(1U << bit);
        images[bit] = action ? action(c, v) : field.multiply(c, v);
      }
      kernels_->write_factor(images.data(), entry);
    }
  }
  tables_ = {.factors = factors_.data(), .field = &field};
  if (kernels_->precompute != nullptr) kernels_->precompute(tables_);
}

Matrix::Matrix(const VectorField& field, Input input, std::size_t rows, std::size_t columns,
               const RowWriter& write_row)
    : tables_(&field.tables()),
      kernels_(input == Input::elements ? &field.kernels().elements : &field.kernels().symbols),
      lane_bits_(std::countr_zero(kernels_->lanes)),
      rows_(rows),
      blocks_(divide_up(columns, kernels_->lanes)) {
  const std::size_t group = kernels_->row_group;
  const std::size_t groups = divide_up(rows, group);
  const std::size_t lanes = kernels_->lanes;
  const std::size_t width = blocks_ * lanes;
  if (kernels_->by_columns) {
    row_bytes_ = kernels_->block_bytes;
    block_stride_ = groups * row_bytes_;
    data_.resize(blocks_ * block_stride_);
  } else {
    block_stride_ = kernels_->block_bytes;
    row_bytes_ = blocks_ * block_stride_;
    // Rows a large power of two apart would all fall into the same few sets of the cache.
    if (row_bytes_ % 1024 == 0) row_bytes_ += kMaxLanes;
    data_.resize(groups * row_bytes_);
  }
  std::vector<Element> values(group * width);
  std::vector<Element> block(group * lanes);
  for (std::size_t first = 0; first < rows; first += group) {
    std::ranges::fill(values, 0);
    for (std::size_t i = 0; i < std::min(group, rows - first); ++i)
      write_row(first + i, {&values[i * width], columns});
    for (std::size_t b = 0; b < blocks_; ++b) {
      for (std::size_t i = 0; i < group; ++i)
        std::copy_n(&values[i * width + b * lanes], lanes, &block[i * lanes]);
      kernels_->pack(*tables_, block.data(), &data_[first / group * row_bytes_ + b * block_stride_]);
    }
  }
}

void RaggedMatrix::append_row(std::span<const Element> values) {
  const MatrixKernels& kernels = field_->kernels().elements;
  ALTERNANT_EXPECT(kernels.row_group == 1);
  const std::size_t blocks = divide_up(values.size(), kernels.lanes);
  std::vector<Element> whole(blocks * kernels.lanes);
  std::ranges::copy(values, whole.begin());
  data_.resize(data_.size() + blocks * kernels.block_bytes);
  for (std::size_t b = 0; b < blocks; ++b) {
    kernels.pack(field_->tables(), &whole[b * kernels.lanes],
                 &data_[(starts_.back() + b) * kernels.block_bytes]);
  }
  starts_.push_back(static_cast<std::uint32_t>(starts_.back() + blocks));
}

}  // namespace alternant::detail
