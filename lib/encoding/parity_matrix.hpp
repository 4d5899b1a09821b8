// The k × (n − k) matrix P of a code that is not binary, with parity = message · P.
#pragma once

#include "lib/encoding/interpolation.hpp"
#include "lib/plan/plan.hpp"

namespace alternant::detail {

class ParityMatrix {
 public:
  // It stores the rows that the plan says. The arguments must outlive this. The interpolation is that of the
  // parity, in a code that fills its field.
  ParityMatrix(const Description& code, const VectorUnits& units, const Interpolation& interpolation,
               const MatrixPlan& plan);

  // Empty without vectors.
  const Matrix& stored() const { return matrix_; }
  // Adds multiples of the rows from `first_row` on, to the parity from column `first` on. That has room for
  // whole vectors.
  void add_rows(std::span<const Element> factors, std::size_t first_row, std::size_t first,
                std::span<Element> parity) const;
  std::size_t table_bytes() const { return bytes_of(rows_) + matrix_.table_bytes(); }

 private:
  Element entry(std::size_t row, std::size_t column) const;

  const Description* code_;
  const Interpolation* interpolation_;
  std::size_t columns_;
  std::size_t first_stored_;
  std::vector<Element> rows_;
  Matrix matrix_;
};

}  // namespace alternant::detail
