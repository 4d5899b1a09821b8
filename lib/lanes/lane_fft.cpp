#include "lib/lanes/lane_fft.hpp"

#include <algorithm>
#include <bit>

#include "lib/field/point_order.hpp"
#include "lib/field/powers.hpp"
#include "lib/field/small_equations.hpp"

namespace alternant::detail {
namespace {

// Of a table for translate().
void write_entry(Aligned<std::uint8_t>& table, std::size_t planes, std::size_t i, Element value) {
  table[i * planes] = static_cast<std::uint8_t>(value);
  if (planes == 2) std::memcpy(&table[2 * i], &value, sizeof value);
}

}  // namespace

LaneFftTables::LaneFftTables(const Description& code, const LaneField& field)
    : points_(cantor_order(field.native())), present_(divide_up(points_.size(), kPiece)) {
  const Twiddles twiddles(field.native(), points_);
  add_butterflies(field, twiddles, code.r);
  add_basis_steps(field, twiddles, code.r);
  add_points(code, field);
  add_closed_forms(field);
  tables_ = {.cosets = present_.size(),
             .present = present_.data(),
             .twiddles = twiddles_.data(),
             .coset_maps = kPiece - 1 + code.r / kPiece,
             .steps = steps_.data(),
             .step_maps = step_maps_.data(),
             .step_count = steps_.size(),
             .positions = positions_.data(),
             .position_table = position_table_.data(),
             .divisor_table = divisor_table_.data(),
             .to_point = to_point_.data(),
             .to_symbol = to_symbol_.data(),
             .root_maps = root_maps_.data(),
             .cubic_table = cubic_table_.data(),
             .has_gaps = code.n() < points_.size()};
}

void LaneFftTables::add_butterflies(const LaneField& field, const Twiddles& twiddles, std::size_t r) {
  const GaloisField& native = field.native();
  // A field of under 16 points leaves part of its one coset unused.
  const auto s = [&](std::size_t block, std::size_t u) -> Element {
    return (block | u) < points_.size() ? twiddles.on_block(u & ~(block - 1), block) : 0;
  };
  twiddles_.reserve(present_.size() * (kPiece + r / kPiece) * field.map_bytes());
  for (std::size_t start = 0; start < points_.size(); start += kPiece) {
    for (std::size_t length = kPiece; length > 1; length /= 2) {
      for (std::size_t u = start; u < start + kPiece; u += length)
        field.append_times(twiddles_, s(length / 2, u));
    }
    for (std::size_t k = kPiece; k <= r; k += kPiece) {
      Element product = 1;
      for (std::size_t bits = k; bits != 0; bits &= bits - 1)
        product = native.multiply(product, s(bits & -bits, start));
      field.append_times(twiddles_, product);
    }
  }
}

// Long division by s_i turns 2^(i+1) coefficients into a remainder and a quotient of 2^i each, in place.
// Doing so for each i from the highest down leaves the coefficients of the X_k.
void LaneFftTables::add_basis_steps(const LaneField& field, const Twiddles& twiddles, std::size_t r) {
  const auto add_step = [&](std::size_t to, std::size_t from, Element c) {
    if (c == 0) return;
    const auto map = std::ranges::find(step_factors_, c) - step_factors_.begin();
    if (map == std::ssize(step_factors_)) step_factors_.push_back(c);
    steps_.push_back(
        {static_cast<std::uint8_t>(to), static_cast<std::uint8_t>(from), static_cast<std::uint8_t>(map)});
  };
  // Each s_i, by its coefficients of x, x², x⁴, …
  const GaloisField& native = field.native();
  std::vector<std::vector<Element>> vanishing;
  for (std::vector<Element> s{1}; vanishing.size() < native.m();) {
    for (Element& coefficient : s)
      coefficient = native.multiply(coefficient, twiddles.scale(vanishing.size()));
    vanishing.push_back(s);
    s.push_back(0);
    for (std::size_t j = s.size() - 1; j > 0; --j) s[j] ^= native.multiply(s[j - 1], s[j - 1]);
  }
  for (std::size_t i = vanishing.size(); i-- > 0;) {
    const std::vector<Element>& s = vanishing[i];
    const std::size_t degree = std::size_t{1} << i;
    for (std::size_t from = r; from > 0; --from) {
      if ((from & degree) == 0) continue;
      add_step(from, from, native.inverse(s[i]) ^ 1);
      for (std::size_t j = 0; j < i; ++j) add_step(from - degree + (std::size_t{1} << j), from, s[j]);
    }
  }
  for (const Element c : step_factors_) field.append_times(step_maps_, c);
}

void LaneFftTables::to_basis(const GaloisField& native, std::span<Element> coefficients) const {
  for (const auto [to, from, map] : steps_) {
    if (from < coefficients.size())
      coefficients[to] ^= native.multiply(step_factors_[map], coefficients[from]);
  }
}

void LaneFftTables::add_points(const Description& code, const LaneField& field) {
  const Alphabet& alphabet = code.alphabet;
  const std::size_t planes = field.kernels().planes;
  const std::vector<Element> numbers = inverse_order(points_);
  positions_.assign(kPiece * present_.size(), kNoPosition);
  position_table_.resize(std::max<std::size_t>(positions_.size(), 256) * planes, 0xff);
  divisor_table_.resize(position_table_.size());
  const auto write = [planes](Aligned<std::uint8_t>& table, std::size_t u, Element value) {
    write_entry(table, planes, u, value);
  };
  for (std::size_t j = 0; j < code.n(); ++j) {
    const std::size_t u = numbers[field.to_native(code.support[j])];
    positions_[u] = static_cast<Element>(j);
    present_[u / kPiece] |= 1U << u % kPiece;
    write(position_table_, u, positions_[u]);
    write(divisor_table_, u, field.to_native(code.field.inverse(code.multipliers[j])));
  }
  field.append(to_point_, [&](Element u) { return points_[u]; });
  field.append(to_point_, [&](Element u) { return field.native().multiply(points_[u], points_[u]); });

  // In a basis that starts with the alphabet's, a symbol is its element's coordinates.
  const std::vector<Element> symbols = inverse_order(span_field(code.field, [&](const auto& so_far) {
    return so_far.size() < alphabet.q() ? alphabet.to_element(static_cast<Element>(so_far.size()))
                                        : Element{};
  }));
  field.append(to_symbol_, [&](Element e) { return symbols[field.from_native(e)]; });
}

void LaneFftTables::add_closed_forms(const LaneField& field) {
  const GaloisField& native = field.native();
  const std::vector<Element> numbers = inverse_order(points_);
  const std::vector<Element> quadratic = solve_quadratics(native);
  field.append(root_maps_, [&](Element e) { return native.multiply(e, e); });
  field.append(root_maps_, [&](Element e) { return square_root(native, e); });
  field.append(root_maps_, [&](Element e) { return quadratic[e]; });
  field.append(root_maps_, [&](Element e) { return numbers[e]; });
  cubic_table_.resize(position_table_.size());
  const std::vector<Element> cubic = solve_cubics(native);
  for (std::size_t c = 1; c < cubic.size(); ++c)
    write_entry(cubic_table_, field.kernels().planes, c, cubic[c]);
}

void LaneFftTables::add_multipliers(const Description& code, const LaneField& field) {
  const Alphabet& alphabet = code.alphabet;
  const Maps elements = field.multiples_of([&](Element bit) {
    return bit < alphabet.q() ? field.to_native(alphabet.to_element(bit)) : Element{};
  });
  multipliers_.reserve(positions_.size() * field.map_bytes());
  for (const Element j : positions_)
    field.append_multiple(multipliers_, elements,
                          j == kNoPosition ? 0 : field.to_native(code.multipliers[j]));
  tables_.multipliers = multipliers_.data();
}

std::size_t LaneFftTables::table_bytes() const {
  return bytes_of(points_) + bytes_of(twiddles_) + steps_.size() * sizeof(BasisStep) + bytes_of(step_maps_) +
         bytes_of(positions_) + bytes_of(multipliers_) + bytes_of(position_table_) +
         bytes_of(divisor_table_) + bytes_of(root_maps_) + bytes_of(cubic_table_);
}

}  // namespace alternant::detail
