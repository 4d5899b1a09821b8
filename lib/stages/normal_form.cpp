// A field element is a lane in its low bits and a block in the others, and so is a monomial: a set of lane
// bits times a set of block bits. The matrix has a row for each power of x and a column for each monomial.
// Columns go by weight, so the row of x^i ends where the monomials have more bits than i has ones:
//
//            weight:  0   1       2             3
//     L_7  ×  x^7    │▒│▒▒▒▒▒│▒▒▒▒▒▒▒▒▒▒▒│▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒│     7 = 111
//     L_6  ×  x^6    │▒│▒▒▒▒▒│▒▒▒▒▒▒▒▒▒▒▒│                       6 = 110
//     L_5  ×  x^5    │▒│▒▒▒▒▒│▒▒▒▒▒▒▒▒▒▒▒│                       5 = 101
//     L_4  ×  x^4    │▒│▒▒▒▒▒│                                   4 = 100
//      ...
//
// Within a weight the columns go by their set of lane bits, and within that by block, which is the order in
// which generic/moebius.hpp reads them. For weight 2, with lane bits a, b and block bits p, q, r:
//
//     lane set    none         a            b            ab
//     monomials   pq pr qr     ap aq ar     bp bq br     ab
//                 ▲            ▲            ▲            ▲       offsets_
//
// From there on the task is that of Bouillaguet, "Evaluating a Boolean polynomial on all possible inputs"
// (Cryptology ePrint 2022/1412), for m polynomials at once.
#include "lib/stages/normal_form.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

#include "lib/field/powers.hpp"

namespace alternant::detail {
namespace {

// x² + a·x + b, or x + a with b = 0.
struct Factor {
  Element a, b;
};

// By Cramer's rule. Nothing if the equations have no single solution.
std::optional<Factor> cancelling_factor(const GaloisField& field, std::span<const Element> coefficients,
                                        std::size_t factor_degree) {
  const std::size_t degree = coefficients.size() - 1;
  // L_(e−i), for the heavy exponent e of that equation.
  const auto term = [&, weight = most_ones(degree)](std::size_t equation, std::size_t i) {
    const std::size_t exponent = heavy_exponent(weight, equation) - i;
    return exponent <= degree ? coefficients[degree - exponent] : Element{0};
  };
  const auto minor_of = [&](std::size_t i, std::size_t j) {
    return field.add(field.multiply(term(0, i), term(1, j)), field.multiply(term(0, j), term(1, i)));
  };
  const Element divisor = factor_degree == 1 ? term(0, 0) : minor_of(0, 1);
  if (divisor == 0) return std::nullopt;
  if (factor_degree == 1) return Factor{field.divide(term(0, 1), divisor), 0};
  return Factor{field.divide(minor_of(0, 2), divisor), field.divide(minor_of(1, 2), divisor)};
}

// Lists the values of `bits` bits by ascending weight, and how many weigh w or less for each w up to 16.
void list_by_weight(unsigned bits, std::vector<std::uint32_t>& values, std::vector<std::uint32_t>& up_to) {
  for (unsigned weight = 0; weight <= 16; ++weight) {
    for (std::uint32_t value = 0; weight <= bits && value < 1U << bits; ++value) {
      if (ones(value) == weight) values.push_back(value);
    }
    up_to.push_back(static_cast<std::uint32_t>(values.size()));
  }
}

}  // namespace

NormalFormEvaluator::NormalFormEvaluator(const VectorUnits& units, std::size_t max_degree)
    : field_(units.binary_field()->tables().field),
      kernels_(units.choice().wide),
      powers_(*units.binary_field()) {
  const GaloisField& gf = *field_;
  ALTERNANT_EXPECT(gf.p() == 2 && gf.m() > 8 && max_degree <= kMaxNormalFormDegree);
  const std::size_t lanes = units.kernels().vector_bytes / sizeof(Element);
  const auto lane_bits = static_cast<unsigned>(std::countr_zero(lanes));
  block_bits_ = gf.m() - lane_bits;
  std::vector<std::uint32_t> lane_sets;
  list_by_weight(lane_bits, lane_sets, lanes_up_to_);
  list_by_weight(block_bits_, blocks_, blocks_up_to_);
  for (const std::uint32_t set : lane_sets) {
    for (std::uint32_t lane = 0; lane < lanes; ++lane)
      lane_masks_.push_back((lane & set) == set ? 0xffff : 0);
  }
  offsets_.resize((block_bits_ + 1) * lanes);

  std::vector<std::uint32_t> monomials;
  for (unsigned weight = 0; weight <= most_ones(max_degree); ++weight) {
    for (std::size_t s = 0; s < lanes_up_to_[weight]; ++s) {
      const unsigned block_weight = weight - ones(lane_sets[s]);
      if (block_weight > block_bits_) continue;
      offsets_[block_weight * lanes + s] = static_cast<std::uint32_t>(monomials.size());
      for (std::size_t b = block_weight == 0 ? 0 : blocks_up_to_[block_weight - 1];
           b < blocks_up_to_[block_weight]; ++b) {
        monomials.push_back(blocks_[b] << lane_bits | lane_sets[s]);
      }
    }
    monomials_up_to_.push_back(monomials.size());
  }

  std::vector<Element> sums(gf.size());
  // The root search may add a factor, and with it more powers.
  for (std::size_t exponent = max_degree + kMaxCancelled + 1; exponent-- > 0;) {
    std::vector<Element> row(monomials_up_to_[std::min(ones(exponent), most_ones(max_degree))]);
    // A monomial's coefficient is the sum of the function over the subsets of its bits, taken a bit at a
    // time.
    const auto used = std::span(monomials).first(row.size());
    for (const std::uint32_t x : used) sums[x] = gf.power(static_cast<Element>(x), exponent);
    for (std::uint32_t bit = 1; bit < gf.size(); bit *= 2) {
      for (const std::uint32_t x : used) sums[x] ^= static_cast<Element>(sums[x ^ bit] * ((x & bit) != 0));
    }
    std::ranges::transform(used, row.begin(), [&](std::uint32_t x) { return sums[x]; });
    powers_.append_row(row);
  }
}

NormalForm NormalFormEvaluator::normal_form(std::span<const Element> coefficients, unsigned weight,
                                            Element* values, Element* scratch) const {
  ALTERNANT_EXPECT(weight < monomials_up_to_.size());
  powers_.multiply(coefficients, monomials_up_to_[weight], scratch);
  return {scratch,
          weight,
          block_bits_,
          blocks_.data(),
          blocks_up_to_.data(),
          lane_masks_.data(),
          lanes_up_to_.data(),
          offsets_.data(),
          values};
}

void NormalFormEvaluator::evaluate(std::span<const Element> coefficients, Element* values,
                                   Element* scratch) const {
  kernels_->moebius_transform(normal_form(coefficients, most_ones(coefficients.size() - 1), values, scratch));
}

std::size_t NormalFormEvaluator::find_roots(std::span<const Element> coefficients, std::uint32_t* roots,
                                            Element* values, Element* scratch) const {
  const auto search = [&](std::span<const Element> polynomial, unsigned weight) {
    return kernels_->find_roots(normal_form(polynomial, weight, values, scratch), roots,
                                polynomial.size() - 1);
  };
  const std::size_t degree = coefficients.size() - 1;
  const unsigned weight = most_ones(degree);
  const GaloisField& field = *field_;
  const std::size_t extra = cancelling_degree(degree);
  const std::optional<Factor> factor =
      extra > 0 ? cancelling_factor(field, coefficients, extra) : std::nullopt;
  if (!factor) return search(coefficients, weight);

  std::array<Element, kMaxNormalFormDegree + kMaxCancelled + 1> product;
  const std::uint32_t log_a = field.log(factor->a);
  const std::uint32_t log_b = field.log(factor->b);
  Element next = 0;
  Element after_next = 0;
  for (std::size_t i = 0; i <= degree; ++i) {
    const std::uint32_t logarithm = field.log(coefficients[i]);
    product[i] = coefficients[i] ^ next;
    next = after_next ^ field.exp(logarithm + log_a);
    if (extra == 2) after_next = field.exp(logarithm + log_b);
  }
  product[degree + 1] = next;
  product[degree + 2] = after_next;
  const std::size_t found = search(std::span(product).first(degree + 1 + extra), weight - 1);

  // The factor's own roots go, unless the polynomial has them too. It cannot if it has all its roots without.
  std::array<Element, kMaxCancelled + 1> added;
  std::size_t count = 0;
  for (std::size_t i = 0; i < found; ++i) {
    const auto x = static_cast<Element>(roots[i]);
    const Element linear = x ^ factor->a;
    const bool is_added = (extra == 1 ? linear : field.multiply(linear, x)) == factor->b;
    added[i - count] = x;
    roots[count] = x;
    count += is_added ? 0 : 1;
  }
  const std::size_t doubtful = count < degree ? found - count : 0;
  for (const Element& x : std::span(added).first(doubtful)) {
    Element value = 0;
    evaluate_at(field, coefficients, {&x, 1}, &value);
    if (value == 0) roots[count++] = x;
  }
  return count;
}

std::size_t NormalFormEvaluator::table_bytes() const {
  return bytes_of(blocks_) + bytes_of(lane_masks_) + bytes_of(offsets_) + powers_.table_bytes();
}

}  // namespace alternant::detail
