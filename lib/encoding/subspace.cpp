#include "lib/encoding/subspace.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "lib/field/point_order.hpp"

namespace alternant::detail {
namespace {

// The Walsh-Hadamard transform, which is its own inverse up to a factor of the size.
void hadamard(std::span<std::int64_t> values) {
  for (std::size_t half = 1; half < values.size(); half *= 2) {
    for (std::size_t first = 0; first < values.size(); first += 2 * half) {
      for (std::size_t i = first; i < first + half; ++i) {
        const std::int64_t sum = values[i] + values[i + half];
        values[i + half] = values[i] - values[i + half];
        values[i] = sum;
      }
    }
  }
}

// The least aligned block that holds the places of these points.
std::size_t extent(const std::vector<Element>& places, std::span<const Element> points) {
  unsigned varying = 0;
  for (const Element point : points) varying |= places[point] ^ places[points[0]];
  return std::bit_ceil(varying + 1);
}

void add_run(const Element* from, Element* to, std::size_t count) {
  std::transform(from, from + count, to, to, std::bit_xor{});
}

// The points of the field up to the last of the support, in the better of two bases. In Cantor's every
// derivative is 1, which saves products, so it wins a tie. But a support that counts 0, 1, 2, ... lies in a
// smaller subspace of the polynomial basis 1, x, x², ...
std::vector<Element> order_points(const Description& code) {
  std::vector<Element> polynomial(code.field.size());  // That order is its own inverse.
  std::iota(polynomial.begin(), polynomial.end(), 0);
  const std::vector<Element> cantor = cantor_order(code.field);
  // The blocks that hold the whole support, and the parity.
  const auto extents = [&](const std::vector<Element>& places) {
    return std::pair(extent(places, code.support), extent(places, std::span(code.support).subspan(code.k)));
  };
  const std::vector<Element> in_cantor = inverse_order(cantor);
  const bool is_polynomial = extents(polynomial) < extents(in_cantor);
  std::size_t last = 0;
  for (const Element point : code.support) last |= is_polynomial ? point : in_cantor[point];
  std::vector<Element> points = is_polynomial ? polynomial : cantor;
  points.resize(std::bit_ceil(last + 1));
  return points;
}

}  // namespace

Subspace::Subspace(const Description& code) : Subspace(code, order_points(code)) {}

Subspace::Subspace(const Description& code, const std::vector<Element>& points)
    : Twiddles(code.field, points) {
  const GaloisField& field = code.field;
  const std::size_t count = points.size();
  std::vector<Element> places(field.size());
  for (std::size_t u = 0; u < count; ++u) places[points[u]] = static_cast<Element>(u);
  for (const Element point : code.support) places_.push_back(places[point]);

  const std::int64_t units = field.size() - 1;
  std::vector<std::int64_t> logs(count);
  for (std::size_t u = 1; u < count; ++u) logs[u] = field.log(points[u]);
  hadamard(logs);
  // Modulo 2^m − 1, to divide by the count is to multiply by 2^m over it.
  const auto inverse_count = static_cast<std::int64_t>(field.size() / count);
  for (const std::int64_t sum : logs)
    log_spectrum_.push_back(static_cast<Element>((sum * inverse_count % units + units) % units));
}

// The distance from place u to place v is the point at u XOR v. So the sum over v of mark[v]·log(point[u XOR
// v]) is a convolution under XOR, which the Walsh-Hadamard transform turns into a product place by place
// (Didier, 2009).
void Subspace::sum_log_distances(std::span<std::int64_t> marks) const {
  hadamard(marks);
  for (std::size_t u = 0; u < size(); ++u) marks[u] *= log_spectrum_[u];
  // Keeps every result above zero. They stay below 2^49.
  marks[0] += std::int64_t{field().size() - 1} << 32;
  hadamard(marks);
}

// From powers of x to the X_i, as in Gao and Mateer (2010): round b scales the powers of y = s_b, and expands
// them in powers of y² + y. For q a power of two, (y² + y)^q is y^(2q) + y^q, so dividing by it takes only
// two additions of quarters:
//
//     │ f0 │ f1 │ f2 │ f3 │   →   │ f0 │ f1 + f2 + f3 │ f2 + f3 │ f3 │
//                                 └──── remainder ────┴── quotient ──┘
//
// The transpose takes the same steps in reverse order, each of them transposed.
template <bool kTransposed>
void Subspace::change_basis(std::span<Element> coefficients) const {
  const GaloisField& field = Twiddles::field();
  const int bits = std::countr_zero(coefficients.size());
  const auto scale_powers = [&](int b) {
    const Element scale = field.inverse(Twiddles::scale(b));
    Element power = 1;
    for (std::size_t i = 1; i < coefficients.size() && scale != 1; ++i) {
      if (std::countr_zero(i) >= b) power = field.multiply(power, scale);
      coefficients[i] = field.multiply(coefficients[i], power);
    }
  };
  for (int round = 0; round < bits; ++round) {
    const int b = kTransposed ? bits - 1 - round : round;
    if (!kTransposed) scale_powers(b);
    for (int level = b; level < bits - 1; ++level) {
      const std::size_t quarter = std::size_t{1} << (kTransposed ? level : b + bits - 2 - level);
      for (std::size_t first = 0; first < coefficients.size(); first += 4 * quarter) {
        Element* const run = &coefficients[first];
        add_run(run + (kTransposed ? 1 : 3) * quarter, run + 2 * quarter, quarter);
        add_run(run + 2 * quarter, run + (kTransposed ? 3 : 1) * quarter, quarter);
      }
    }
    if (kTransposed) scale_powers(b);
  }
}

// kernels/lanes/fft.hpp draws a butterfly and its transpose. The transpose is the same two additions in the
// other order, with the halves exchanged.
template <bool kTransposed>
void Subspace::run_butterflies(Element* values, std::size_t start, std::size_t block) const {
  const GaloisField& field = Twiddles::field();
  for (std::size_t layer = 1; layer < block; layer *= 2) {
    const std::size_t half = kTransposed ? layer : block / 2 / layer;
    for (std::size_t first = start; first < start + block; first += 2 * half) {
      const Element* multiples = &field.exp(field.log(twiddles()[first + half]));
      for (std::size_t i = first; i < first + half; ++i) {
        Element& a = values[kTransposed ? i + half : i];
        Element& b = values[kTransposed ? i : i + half];
        if (kTransposed) b ^= a;
        a ^= multiples[field.log(b)];
        if (!kTransposed) b ^= a;
      }
    }
  }
}

void Subspace::evaluate(std::span<Element> values, std::size_t count) const {
  const std::size_t block = std::bit_ceil(count);
  std::ranges::fill(values.subspan(count, block - count), 0);
  change_basis<false>(values.first(block));
  for (std::size_t start = block; start < size(); start += block)
    std::copy_n(values.begin(), block, &values[start]);
  for (std::size_t start = 0; start < size(); start += block)
    run_butterflies<false>(values.data(), start, block);
}

void Subspace::sum_powers(std::span<Element> values, std::size_t count) const {
  const std::size_t block = std::bit_ceil(count);
  for (std::size_t start = 0; start < size(); start += block) {
    run_butterflies<true>(values.data(), start, block);
    if (start != 0) add_run(&values[start], values.data(), block);
  }
  change_basis<true>(values.first(block));
}

}  // namespace alternant::detail
