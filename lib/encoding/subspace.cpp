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

// The least that extent() can be in any basis: 2 to the rank of the points' differences.
std::size_t least_extent(std::span<const Element> points) {
  std::vector<Element> basis;
  for (const Element point : points) {
    auto rest = static_cast<Element>(point ^ points[0]);
    // Each clears its own top bit, which no later one has.
    for (const Element b : basis) rest = std::min(rest, static_cast<Element>(rest ^ b));
    if (rest != 0) basis.push_back(rest);
  }
  return std::size_t{1} << basis.size();
}

void add_run(const Element* from, Element* to, std::size_t count) {
  std::transform(from, from + count, to, to, std::bit_xor{});
}

}  // namespace

std::unique_ptr<const Subspace> Subspace::make(const Description& code) {
  if (!code.fills_field() || code.field.p() != 2 || code.r < kFewestShards) return nullptr;

  // A short code that is scattered over a large field takes fewer products as a matrix. That mostly shows
  // before the field has been put in any order.
  const auto pays = [&](std::size_t places) {
    return std::uint64_t{code.n()} * code.r > places * std::bit_width(code.r);
  };
  if (!pays(code.field.size()) && !pays(least_extent(code.support))) return nullptr;

  // Two bases compete. In Cantor's every derivative is 1, which saves products, so it wins a tie. But a
  // support that counts 0, 1, 2, ... lies in a smaller subspace of the polynomial basis 1, x, x², ...
  std::vector<Element> polynomial(code.field.size());
  std::iota(polynomial.begin(), polynomial.end(), 0);
  const std::vector<Element> cantor = cantor_order(code.field);
  // The blocks that hold the whole support, and the parity.
  const auto extents = [&](const std::vector<Element>& places) {
    return std::pair(extent(places, code.support), extent(places, std::span(code.support).subspan(code.k)));
  };
  const auto in_polynomial = extents(polynomial);  // That order is its own inverse.
  const auto in_cantor = extents(inverse_order(cantor));
  if (!pays(std::min(in_polynomial, in_cantor).first)) return nullptr;
  return std::make_unique<Subspace>(code, in_polynomial < in_cantor ? polynomial : cantor);
}

Subspace::Subspace(const Description& code, const std::vector<Element>& points) : field_(&code.field) {
  const GaloisField& field = code.field;
  const std::vector<Element> places = inverse_order(points);
  for (const Element point : code.support) places_.push_back(places[point]);
  const std::size_t count = std::bit_ceil(std::ranges::max(places_) + std::size_t{1});

  // s_0 is x, and s_(b+1) is s_b² + s_b, each scaled. `values` has s_b on the blocks of 2^b.
  twiddles_.resize(count);
  std::vector<Element> values(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(count));
  for (std::size_t half = 1; half < count; half *= 2) {
    const Element scale = values[half];
    derivatives_.push_back(field.divide(half == 1 ? 1 : derivatives_.back(), scale));
    for (std::size_t first = 0; first < count; first += 2 * half) {
      const Element twiddle = twiddles_[first + half] = field.divide(values[first], scale);
      values[first] = field.multiply(twiddle, twiddle) ^ twiddle;
    }
  }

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
  marks[0] += std::int64_t{field_->size() - 1} << 32;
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
  const GaloisField& field = *field_;
  const int bits = std::countr_zero(coefficients.size());
  const auto scale_powers = [&](int b) {
    const Element scale = field.divide(b == 0 ? 1 : derivatives_[b - 1], derivatives_[b]);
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
  const GaloisField& field = *field_;
  for (std::size_t layer = 1; layer < block; layer *= 2) {
    const std::size_t half = kTransposed ? layer : block / 2 / layer;
    for (std::size_t first = start; first < start + block; first += 2 * half) {
      const Element* multiples = &field.exp(field.log(twiddles_[first + half]));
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
