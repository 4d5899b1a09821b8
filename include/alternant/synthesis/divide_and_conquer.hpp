// Massey's algorithm by divide and conquer, with exactly his result.
//
// Let C be the connection polynomial and B the earlier one, shifted ready to correct it. A step is linear in
// them:
//
//     C ← C − (d/b)·B,    B ← x·B, or x·C if the register grows.
//
// The discrepancies d and b are coefficients of the residuals C·S and B·S, which change in the same way. So k
// steps are a 2×2 matrix of polynomials that depends on only k coefficients of the residuals. Find the matrix
// of the first half, apply it to the residuals, find that of the second half, and multiply.
#pragma once

#include <alternant/synthesis/karatsuba.hpp>
#include <alternant/synthesis/profile.hpp>
#include <alternant/synthesis/solution.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace alternant {

/// A sequence's minimal polynomial, which refers to the field, and its profile.
template <Field F>
struct Recurrence {
  Polynomial<F> minimal;
  ComplexityProfile profile;

  std::size_t complexity() const { return profile.complexity(); }
  bool unique() const { return is_unique(complexity(), profile.terms()); }
  Polynomial<F> connection() const { return connection_from_minimal(minimal); }
};

namespace detail {

// Two rows, for C and for B, and one or two columns, listed column by column. An entry is a polynomial's
// digits from the lowest on, and those past its end are zero.
template <std::regular Digit>
using PolynomialMatrix = std::vector<std::vector<Digit>>;

// product(a, b, from, to) is the digits from `from` up to `to` of a·b, where a is 2×2, with no leading zeros.
template <class M>
concept MatrixMultiplier = requires(M& multiplier, const PolynomialMatrix<typename M::Digit>& matrix,
                                    std::size_t n) {
  { multiplier.product(matrix, matrix, n, n) } -> std::same_as<PolynomialMatrix<typename M::Digit>>;
};

// steps(residuals, count) makes the steps for the first `count` ≤ kLeaf digits and returns their matrix.
// finish(residual) takes all the remaining terms if C's residual for them is zero, and tells whether it was.
template <class S>
concept Stepper = requires(S& stepper, const PolynomialMatrix<typename S::Digit>& residuals,
                           std::size_t count) {
  { S::kLeaf } -> std::convertible_to<std::size_t>;
  { stepper.profile() } -> std::same_as<const ComplexityProfile&>;
  { stepper.finish(residuals[0]) } -> std::same_as<bool>;
  { stepper.steps(residuals, count) } -> std::same_as<PolynomialMatrix<typename S::Digit>>;
};

inline constexpr std::size_t kAllDigits = static_cast<std::size_t>(-1);

// `to`, or less if a·b has no digits so high.
template <std::regular Digit>
std::size_t product_end(const PolynomialMatrix<Digit>& a, const PolynomialMatrix<Digit>& b, std::size_t to) {
  std::size_t end = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = i / 2; j < b.size(); j += 2) end = std::max(end, a[i].size() + b[j].size());
  }
  return std::min(end, to);
}

template <std::regular Digit>
std::size_t longest_entry(const PolynomialMatrix<Digit>& matrix) {
  return std::ranges::max_element(matrix, {}, &std::vector<Digit>::size)->size();
}

template <std::regular Digit>
void drop_leading_zeros(std::vector<Digit>& digits, const Digit& zero) {
  while (!digits.empty() && digits.back() == zero) digits.pop_back();
}

template <std::regular Digit>
std::span<const Digit> first_digits(const std::vector<Digit>& digits, std::size_t count) {
  return std::span(digits).first(std::min(count, digits.size()));
}

template <Field F>
struct FieldDigits {
  using Digit = typename F::Element;
  static constexpr std::size_t kCutoff = 12;

  Digit add(const Digit& a, const Digit& b) const { return field->add(a, b); }
  Digit subtract(const Digit& a, const Digit& b) const { return field->subtract(a, b); }
  void multiply_short(const Digit* a, std::size_t a_size, const Digit* b, std::size_t b_size,
                      Digit* product) const {
    std::fill_n(product, a_size + b_size, field->zero());
    for (std::size_t i = 0; i < a_size; ++i) {
      if (a[i] == field->zero()) continue;
      for (std::size_t j = 0; j < b_size; ++j)
        product[i + j] = add(product[i + j], field->multiply(a[i], b[j]));
    }
  }

  const F* field;
};

// The multiplier that serves every field.
template <Field F>
class KaratsubaMultiplier {
 public:
  using Digit = typename F::Element;

  explicit KaratsubaMultiplier(const F& field) : field_(&field) {}

  PolynomialMatrix<Digit> product(const PolynomialMatrix<Digit>& a, const PolynomialMatrix<Digit>& b,
                                  std::size_t from, std::size_t to) {
    to = std::max(from, product_end(a, b, to));
    PolynomialMatrix<Digit> result(b.size());
    for (std::size_t i = 0; i < b.size(); ++i) {
      const std::size_t row = i % 2;
      result[i].assign(to - from, field_->zero());
      for (std::size_t k = 0; k < 2; ++k)
        add_product(a[2 * k + row], first_digits(b[i - row + k], to), from, result[i]);
      drop_leading_zeros(result[i], field_->zero());
    }
    return result;
  }

  // Adds digits `from` onward of a·b to `sum`, as many as it has room for.
  void add_product(std::span<const Digit> a, std::span<const Digit> b, std::size_t from,
                   std::span<Digit> sum) {
    // Lower digits of b reach none of those wanted.
    const std::size_t skipped = from - std::min(from, a.size());
    if (a.empty() || b.size() <= skipped) return;
    b = b.subspan(skipped);
    const std::size_t size = a.size() + b.size();
    room_.resize(std::max(room_.size(), size + karatsuba_scratch(size)), field_->zero());
    karatsuba(FieldDigits<F>{field_}, a.data(), a.size(), b.data(), b.size(), room_.data(),
              room_.data() + size);
    for (std::size_t i = 0; i < sum.size() && from - skipped + i < size; ++i) {
      sum[i] = field_->add(sum[i], room_[from - skipped + i]);
    }
  }

 private:
  const F* field_;
  std::vector<Digit> room_;
};

// The matrix of the steps for the first `count` digits.
template <Stepper S, MatrixMultiplier M>
PolynomialMatrix<typename S::Digit> find_steps(S& stepper, M& multiplier,
                                               const PolynomialMatrix<typename S::Digit>& residuals,
                                               std::size_t count) {
  if (count <= S::kLeaf) return stepper.steps(residuals, count);
  const std::size_t half = count / 2;
  const auto first = find_steps(stepper, multiplier, residuals, half);
  const auto second =
      find_steps(stepper, multiplier, multiplier.product(first, residuals, half, count), count - half);
  return multiplier.product(second, first, 0, kAllDigits);
}

// The connection polynomial, from the column (1, x) and its residuals S and 1 + x·S, where the 1 stands for
// the discrepancy that Massey starts from. It is find_steps() with the first halves as a loop, so that it can
// stop early.
template <Stepper S, MatrixMultiplier M>
std::vector<typename S::Digit> find_connection(S& stepper, M& multiplier,
                                               const PolynomialMatrix<typename S::Digit>& start,
                                               const PolynomialMatrix<typename S::Digit>& residuals,
                                               std::size_t count) {
  // So many terms predicted beyond those that determine a register are hardly chance.
  constexpr std::size_t kConfirming = 32;
  int level = 0;
  while (count >> level > S::kLeaf) ++level;
  auto first = stepper.steps(residuals, count >> level);
  for (; level > 0; --level) {
    const std::size_t done = count >> level;
    const std::size_t next = count >> (level - 1);
    if (stepper.profile().terms() >= 2 * stepper.profile().complexity() + kConfirming) {
      auto connection = multiplier.product(first, start, 0, kAllDigits)[0];
      if (stepper.finish(multiplier.product({connection, {}, {}, {}}, residuals, done, count)[0]))
        return connection;
    }
    auto second =
        find_steps(stepper, multiplier, multiplier.product(first, residuals, done, next), next - done);
    if (level == 1) {
      // Of the last product only one column is needed, and of that only C.
      second[1].clear();
      second[3].clear();
      return multiplier.product(second, multiplier.product(first, start, 0, kAllDigits), 0, kAllDigits)[0];
    }
    first = multiplier.product(second, first, 0, kAllDigits);
  }
  return multiplier.product(first, start, 0, kAllDigits)[0];
}

template <Field F>
class FieldStepper {
 public:
  using Digit = typename F::Element;
  static constexpr std::size_t kLeaf = 32;

  FieldStepper(const F& field, std::size_t terms) : field_(&field), terms_(terms), inverse_b_(field.one()) {}

  const ComplexityProfile& profile() const { return profile_; }

  bool finish(const std::vector<Digit>& residual) {
    if (residual.empty()) profile_.predict_up_to(terms_);
    return residual.empty();
  }

  PolynomialMatrix<Digit> steps(const PolynomialMatrix<Digit>& residuals, std::size_t count) {
    const F& field = *field_;
    start(C_, 0, residuals[0], count);
    start(B_, 1, residuals[1], count);
    std::size_t shift = 0;  // B's row is x^shift times what B_ holds.
    for (std::size_t n = 0; n < count; ++n, ++shift) {
      const Digit d = C_.residual[n];
      const bool grows = profile_.push(d == field.zero());
      if (d == field.zero()) continue;
      if (grows) saved_ = C_;
      const Digit ratio = field.multiply(d, inverse_b_);
      subtract(C_.residual, ratio, B_.residual, shift, n + 1, count);
      for (std::size_t k = 0; k < 2; ++k) {
        if (B_.entries[k].empty()) continue;
        const std::size_t end = B_.entries[k].size() + shift;
        C_.entries[k].resize(std::max(C_.entries[k].size(), end), field.zero());
        subtract(C_.entries[k], ratio, B_.entries[k], shift, shift, end);
      }
      if (grows) {
        std::swap(B_, saved_);
        inverse_b_ = field.inverse(d);
        shift = 0;
      }
    }
    for (std::vector<Digit>& entry : B_.entries) {
      if (!entry.empty()) entry.insert(entry.begin(), shift, field.zero());
    }
    return {C_.entries[0], B_.entries[0], C_.entries[1], B_.entries[1]};
  }

 private:
  struct Row {
    std::vector<Digit> residual;
    std::array<std::vector<Digit>, 2> entries;
  };

  // Makes `row` that of the identity.
  void start(Row& row, std::size_t index, const std::vector<Digit>& residual, std::size_t count) const {
    const std::span<const Digit> known = first_digits(residual, count);
    row.residual.assign(known.begin(), known.end());
    row.residual.resize(count, field_->zero());
    row.entries[index].assign(1, field_->one());
    row.entries[1 - index].clear();
  }

  void subtract(std::vector<Digit>& a, const Digit& ratio, const std::vector<Digit>& b, std::size_t shift,
                std::size_t from, std::size_t to) const {
    for (std::size_t i = from; i < to; ++i)
      a[i] = field_->subtract(a[i], field_->multiply(ratio, b[i - shift]));
  }

  const F* field_;
  std::size_t terms_;
  ComplexityProfile profile_;
  Digit inverse_b_;
  Row C_;
  Row B_;
  Row saved_;
};

template <Field F, MatrixMultiplier M>
Recurrence<F> divide_and_conquer(const F& field, std::span<const typename F::Element> terms, M multiplier) {
  PolynomialMatrix<typename F::Element> residuals{{}, {field.one()}};
  for (auto& residual : residuals) residual.insert(residual.end(), terms.begin(), terms.end());
  FieldStepper<F> stepper(field, terms.size());
  Polynomial<F> connection(
      field, find_connection(stepper, multiplier, {{field.one()}, {field.zero(), field.one()}}, residuals,
                             terms.size()));
  return {minimal_from_connection(std::move(connection), stepper.profile().complexity()), stepper.profile()};
}

}  // namespace detail
}  // namespace alternant
