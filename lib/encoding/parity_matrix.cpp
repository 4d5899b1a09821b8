#include "lib/encoding/parity_matrix.hpp"

namespace alternant::detail {
namespace {

// The row of the message's term x^i is −x^i modulo the generator, highest degree first.
std::vector<Element> last_cyclic_rows(const Description& code, std::size_t count) {
  const GaloisField& field = code.field;
  const std::size_t columns = code.n() - code.k;
  std::vector<Element> rows(count * columns);
  std::reverse_copy(code.generator.begin(), code.generator.end() - 1,
                    rows.end() - static_cast<std::ptrdiff_t>(columns));
  for (std::size_t row = count - 1; row-- > 0;) {
    const Element* next = &rows[(row + 1) * columns];
    for (std::size_t i = 0; i < columns; ++i) {
      rows[row * columns + i] = field.subtract(i + 1 < columns ? next[i + 1] : 0,
                                               field.multiply(next[0], code.generator[columns - 1 - i]));
    }
  }
  return rows;
}

}  // namespace

ParityMatrix::ParityMatrix(const Description& code, const VectorUnits& units,
                           const Interpolation& interpolation, const MatrixPlan& plan)
    : code_(&code),
      interpolation_(&interpolation),
      columns_(code.n() - code.k),
      first_stored_(code.k - plan.rows) {
  if (plan.rows == 0) return;
  if (!code.fills_field() && !code.generator.empty()) rows_ = last_cyclic_rows(code, plan.rows);
  const auto write_row = [&](std::size_t row, std::span<Element> values) {
    for (std::size_t i = 0; i < columns_; ++i) values[i] = entry(first_stored_ + row, i);
  };
  std::vector<Element> rows(plan.route == Route::plain || units.any_field() == nullptr ? plan.rows * columns_
                                                                                       : 0);
  if (rows.empty()) matrix_ = Matrix(*units.any_field(), plan.input, plan.rows, columns_, write_row);
  for (std::size_t at = 0; at < rows.size(); at += columns_) write_row(at / columns_, {&rows[at], columns_});
  rows_ = std::move(rows);
}

Element ParityMatrix::entry(std::size_t row, std::size_t column) const {
  if (!rows_.empty()) return rows_[(row - first_stored_) * columns_ + column];
  return code_->fills_field() ? interpolation_->coefficient(row, code_->k + column)
                              : code_->parity_rows[row * columns_ + column];
}

void ParityMatrix::add_rows(std::span<const Element> factors, std::size_t first_row, std::size_t first,
                            std::span<Element> parity) const {
  // Where this is called, a matrix for symbols is one of wide symbols, and takes elements alike.
  if (!matrix_.empty())
    return matrix_.multiply(factors.data(), first_row - first_stored_, factors.size(),
                            {parity.data(), true, first, parity.size()});
  const GaloisField& field = code_->field;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    for (std::size_t p = 0; p < parity.size(); ++p)
      parity[p] = field.add(parity[p], field.multiply(factors[i], entry(first_row + i, first + p)));
  }
}

}  // namespace alternant::detail
