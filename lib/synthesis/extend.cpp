// Runs a register by dividing power series.
//
// Let C be the connection polynomial, S the last L terms and T those to come. C·(S + x^L·T) has no term from
// x^L on, so T = −R/C, where x^L·R is what C·S has there. With 1/C to B terms, two products give B terms of
// T.
#include <alternant/synthesis/extend.hpp>
#include <alternant/synthesis/lfsr.hpp>

#include <algorithm>
#include <string>

#include "lib/kernels/dispatch.hpp"
#include "lib/synthesis/multipliers.hpp"

namespace alternant {
namespace {

using namespace detail;

// Up to so many taps, the register itself is the faster.
constexpr std::ptrdiff_t kFewTaps = 8;
constexpr std::size_t kLeastBlock = 1024;

template <Field F, MatrixMultiplier M>
class SeriesDivider {
 public:
  using Series = std::vector<typename F::Element>;

  SeriesDivider(const Polynomial<F>& minimal, M multiplier)
      : field_(&minimal.field()),
        multiplier_(std::move(multiplier)),
        connection_(minimal.coefficients().rbegin(), minimal.coefficients().rend()) {}

  // From exactly L terms.
  Series extend(std::span<const typename F::Element> state, std::size_t count, std::size_t block) {
    const std::size_t L = state.size();
    const Series inverse = inverse_of_connection(block);
    Series terms(state.begin(), state.end());
    while (terms.size() < L + count) {
      const Series last(terms.end() - std::ssize(state), terms.end());
      append_negated(product(inverse, product(connection_, last, L, L + std::min(L, block)), 0, block),
                     terms);
    }
    return {terms.begin() + std::ssize(state), terms.begin() + static_cast<std::ptrdiff_t>(L + count)};
  }

 private:
  Series product(const Series& a, const Series& b, std::size_t from, std::size_t to) {
    Series digits = std::move(multiplier_.product({a, {}, {}, {}}, {b, {}}, from, to)[0]);
    digits.resize(to - from);
    return digits;
  }

  void append_negated(const Series& digits, Series& series) const {
    for (const auto digit : digits) series.push_back(field_->negate(digit));
  }

  // Newton's method: if C·I = 1 + x^h·E, then I − x^h·I·E is right to twice as many terms.
  Series inverse_of_connection(std::size_t size) {
    Series inverse{field_->inverse(connection_[0])};
    for (std::size_t h = 1; h < size; h = inverse.size()) {
      const std::size_t more = std::min(h, size - h);
      append_negated(product(inverse, product(inverse, connection_, h, h + more), 0, more), inverse);
    }
    return inverse;
  }

  const F* field_;
  M multiplier_;
  Series connection_;
};

template <Field F>
std::vector<typename F::Element> fastest(const Polynomial<F>& minimal, std::uint64_t largest,
                                         std::span<const typename F::Element> terms, std::size_t count,
                                         std::string_view isa) {
  const F& field = minimal.field();
  Lfsr<F> lfsr(minimal, terms);
  const auto state = lfsr.state();
  if (!state.empty() && std::ranges::max(state) > largest)
    throw Error("the term " + std::to_string(std::ranges::max(state)) + " is outside the field");
  const KernelChoice choice = choose_kernels(isa);
  if (choice.plain ||
      minimal.degree() - std::ranges::count(minimal.coefficients(), field.zero()) <= kFewTaps) {
    std::vector<typename F::Element> next(count);
    std::ranges::generate(next, [&] { return lfsr.next(); });
    return next;
  }

  const std::size_t block = std::min(count, std::max(state.size(), kLeastBlock));
  const std::size_t longest = 2 * std::max(state.size(), block) + 4;
  return with_multiplier(choice.part<SequenceKernels>(), field, longest,
                         [&](MatrixMultiplier auto multiplier) {
                           return SeriesDivider(minimal, std::move(multiplier)).extend(state, count, block);
                         });
}

}  // namespace

std::vector<Element> extend(const Polynomial<GaloisField>& minimal, std::span<const Element> terms,
                            std::size_t count, std::string_view isa) {
  return fastest(minimal, minimal.field().size() - 1, terms, count, isa);
}

std::vector<std::uint64_t> extend(const Polynomial<PrimeField>& minimal, std::span<const std::uint64_t> terms,
                                  std::size_t count, std::string_view isa) {
  return fastest(minimal, minimal.field().p() - 1, terms, count, isa);
}

std::vector<std::uint64_t> extend(const Polynomial<ExtensionField>& minimal,
                                  std::span<const std::uint64_t> terms, std::size_t count,
                                  std::string_view isa) {
  return fastest(minimal, minimal.field().largest(), terms, count, isa);
}

}  // namespace alternant
