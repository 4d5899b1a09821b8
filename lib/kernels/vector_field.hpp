// A binary or prime field together with its kernels, and matrices stored the way those kernels want them.
#pragma once

#include <bit>
#include <functional>
#include <span>

#include "lib/contract.hpp"
#include "lib/kernels/aligned.hpp"
#include "lib/kernels/dispatch.hpp"

namespace alternant::detail {

class VectorField {
 public:
  // What factor c does to v. It must be linear over GF(2) in each.
  using Action = std::function<Element(Element c, Element v)>;

  // The field must outlive this. FieldTables multiply, unless `action` says otherwise for a field of bytes.
  VectorField(const GaloisField& field, const KernelChoice& choice, const Action& action = {});
  VectorField(const VectorField&) = delete;
  VectorField& operator=(const VectorField&) = delete;

  const FieldKernels& kernels() const { return *kernels_; }
  const FieldTables& tables() const { return tables_; }
  std::size_t table_bytes() const { return factors_.size(); }

  void combine(const LinearCombination& job) const { kernels_->combine(tables_, job); }
  // out = c·in, for buffers that do not overlap.
  void scale(Element c, const std::uint8_t* in, std::uint8_t* out, std::size_t bytes) const {
    combine({&in, 1, nullptr, &out, 1, &c, bytes});
  }

 private:
  const FieldKernels* kernels_;
  Aligned<std::uint8_t> factors_;
  FieldTables tables_;
};

class Matrix {
 public:
  enum class Input { symbols, elements };
  using RowWriter = std::function<void(std::size_t row, std::span<Element> values)>;

  // Where a product goes. Whole blocks are written, so `out` needs padded(columns) places.
  struct Target {
    Element* out;
    bool accumulate = false;
    std::size_t first_column = 0;  // A multiple of kMaxLanes.
    std::size_t columns = 0;       // 0 for all.
  };

  Matrix() = default;
  Matrix(const VectorField& field, Input input, std::size_t rows, std::size_t columns,
         const RowWriter& write_row);

  bool empty() const { return data_.empty(); }
  std::size_t table_bytes() const { return data_.size(); }

  // out = Σ in[i]·row[first_row + i] over i < count.
  void multiply(const void* in, std::size_t first_row, std::size_t count, const Target& target) const {
    ALTERNANT_EXPECT(first_row + count <= rows_ && target.first_column % kMaxLanes == 0);
    ALTERNANT_EXPECT(target.first_column + target.columns <= blocks_ << lane_bits_);
    const std::uint8_t* start = data_.data() + (target.first_column >> lane_bits_) * block_stride_;
    const std::size_t blocks =
        target.columns == 0 ? blocks_ : (target.columns + kernels_->lanes - 1) >> lane_bits_;
    kernels_->multiply(*tables_, {start, row_bytes_, block_stride_, first_row, in, count, target.out, blocks,
                                  target.accumulate});
  }
  // The same for kBatchWords inputs, `in_stride` bytes apart, into outputs `out_stride` elements apart.
  void multiply_batch(const void* in, std::size_t in_stride, std::size_t first_row, std::size_t count,
                      Element* out, std::size_t out_stride) const {
    ALTERNANT_EXPECT(first_row + count <= rows_ && out_stride >= blocks_ << lane_bits_);
    kernels_->multiply(*tables_, {data_.data(), row_bytes_, block_stride_, first_row, in, count, out, blocks_,
                                  false, kBatchWords, in_stride, out_stride});
  }

 private:
  const FieldTables* tables_ = nullptr;
  const MatrixKernels* kernels_ = nullptr;
  unsigned lane_bits_ = 0;
  std::size_t rows_ = 0;
  std::size_t blocks_ = 0;
  std::size_t row_bytes_ = 0;
  std::size_t block_stride_ = 0;
  Aligned<std::uint8_t> data_;
};

// A matrix whose rows end in zeros, which are neither stored nor multiplied. For binary fields.
class RaggedMatrix {
 public:
  explicit RaggedMatrix(const VectorField& field)
      : field_(&field), lane_bits_(std::countr_zero(field.kernels().elements.lanes)) {}

  void append_row(std::span<const Element> values);
  std::size_t table_bytes() const { return data_.size() + bytes_of(starts_); }

  // The first `columns` of Σ in[i]·row[i], over the last in.size() rows. `out` needs padded(columns) places.
  void multiply(std::span<const Element> in, std::size_t columns, Element* out) const {
    ALTERNANT_EXPECT(in.size() < starts_.size() && columns > 0);
    field_->kernels().multiply_ragged(
        field_->tables(), {data_.data(), &starts_[starts_.size() - 1 - in.size()], in.data(), in.size(), out,
                           ((columns - 1) >> lane_bits_) + 1});
  }

 private:
  const VectorField* field_;
  unsigned lane_bits_;
  std::vector<std::uint32_t> starts_{0};
  Aligned<std::uint8_t> data_;
};

}  // namespace alternant::detail
