// ISA-L's erasure functions. Programs declare them through ISA-L's own headers, or find them with dlsym.
#include <alternant/export.h>

#include <algorithm>
#include <concepts>

#include "compat/isal/arithmetic.hpp"

namespace {

using alternant::isal::Arithmetic;
using alternant::isal::kTableBytes;
using Byte = unsigned char;

std::size_t count_of(int count) { return std::max(count, 0); }

// An m by k matrix that starts with the identity. `parity_entry` takes a row of the whole and a column.
template <std::invocable<std::size_t, std::size_t> ParityEntry>
void write_generator(Byte* matrix, int m, int k, ParityEntry parity_entry) {
  const std::size_t columns = count_of(k);
  for (std::size_t row = 0; row < count_of(m); ++row) {
    for (std::size_t column = 0; column < columns; ++column)
      *matrix++ = row < columns ? Byte{row == column} : parity_entry(row, column);
  }
}

void encode(int len, int k, int rows, const Byte* tables, const Byte* const* data, Byte* const* parity) {
  Arithmetic::shared().combine(
      {tables, count_of(k), {data, count_of(k)}, {parity, count_of(rows)}, count_of(len)});
}

void update(int len, int k, int rows, int index, const Byte* tables, const Byte* data, Byte* const* parity) {
  Arithmetic::shared().combine({tables + count_of(index) * kTableBytes,
                                count_of(k),
                                {&data, 1},
                                {parity, count_of(rows)},
                                count_of(len),
                                true});
}

}  // namespace

extern "C" {

ALTERNANT_API Byte gf_mul(Byte a, Byte b) noexcept { return Arithmetic::shared().multiply(a, b); }

ALTERNANT_API Byte gf_inv(Byte a) noexcept { return Arithmetic::shared().inverse(a); }

ALTERNANT_API void gf_gen_rs_matrix(Byte* matrix, int m, int k) noexcept {
  const Arithmetic& arithmetic = Arithmetic::shared();
  write_generator(matrix, m, k, [&](std::size_t row, std::size_t column) {
    return arithmetic.power_of_two((row - k) * column);
  });
}

ALTERNANT_API void gf_gen_cauchy1_matrix(Byte* matrix, int m, int k) noexcept {
  const Arithmetic& arithmetic = Arithmetic::shared();
  write_generator(matrix, m, k, [&](std::size_t row, std::size_t column) {
    return arithmetic.inverse(static_cast<Byte>(row ^ column));
  });
}

ALTERNANT_API int gf_invert_matrix(Byte* matrix, Byte* inverted, int n) noexcept {
  return Arithmetic::shared().invert(matrix, inverted, count_of(n)) ? 0 : -1;
}

ALTERNANT_API void gf_vect_mul_init(Byte coefficient, Byte* table) noexcept {
  std::ranges::copy(Arithmetic::shared().table(coefficient), table);
}

ALTERNANT_API void ec_init_tables(int k, int rows, Byte* coefficients, Byte* tables) noexcept {
  const Arithmetic& arithmetic = Arithmetic::shared();
  for (const Byte coefficient : std::span(coefficients, count_of(k) * count_of(rows)))
    tables = std::ranges::copy(arithmetic.table(coefficient), tables).out;
}

ALTERNANT_API void ec_encode_data(int len, int k, int rows, Byte* tables, Byte** data,
                                  Byte** parity) noexcept {
  encode(len, k, rows, tables, data, parity);
}

ALTERNANT_API void ec_encode_data_update(int len, int k, int rows, int index, Byte* tables, Byte* data,
                                         Byte** parity) noexcept {
  update(len, k, rows, index, tables, data, parity);
}

ALTERNANT_API void gf_vect_dot_prod(int len, int k, Byte* tables, Byte** data, Byte* sum) noexcept {
  encode(len, k, 1, tables, data, &sum);
}

ALTERNANT_API void gf_vect_mad(int len, int k, int index, Byte* tables, Byte* data, Byte* sum) noexcept {
  update(len, k, 1, index, tables, data, &sum);
}

ALTERNANT_API int gf_vect_mul(int len, Byte* table, void* source, void* destination) noexcept {
  const auto* from = static_cast<const Byte*>(source);
  auto* to = static_cast<Byte*>(destination);
  if (from == to) {
    // A kernel that overwrites may visit a byte twice, and one that adds may not. c·x is x + (c + 1)·x.
    update(len, 1, 1, 0, Arithmetic::shared().table(table[1] ^ 1).data(), from, &to);
  } else {
    encode(len, 1, 1, table, &from, &to);
  }
  // ISA-L writes whole blocks, at least one, and returns how far it went past the end. Only the value is
  // copied.
  constexpr int kBlockBytes = 32;
  return len <= 0 ? kBlockBytes : -len & (kBlockBytes - 1);
}

}  // extern "C"
