// Picks the fastest way to Massey's answer over the library's finite fields, by the field and the sequence's
// size.
#include <alternant/synthesis/synthesize.hpp>

#include <algorithm>
#include <array>
#include <string>

#include "lib/kernels/dispatch.hpp"
#include "lib/synthesis/binary.hpp"
#include "lib/synthesis/multipliers.hpp"

namespace alternant {
namespace {

using detail::SequenceKernels;

// The length up to which Massey's own loop is the faster.
constexpr std::size_t kShort = 200;

// The first 64 terms, or all if they are fewer. Whole groups of 16 are summed in a way that compilers
// vectorise.
template <std::unsigned_integral Term>
std::uint64_t pack(std::span<const Term> terms) {
  static constexpr std::array<std::uint16_t, 16> kBits{1,   2,   4,    8,    16,   32,   64,    128,
                                                       256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  const std::size_t count = std::min<std::size_t>(terms.size(), 64);
  std::uint64_t word = 0;
  std::size_t i = 0;
  for (; i + 16 <= count; i += 16) {
    std::uint16_t group = 0;
    for (std::size_t j = 0; j < 16; ++j) group = static_cast<std::uint16_t>(group + terms[i + j] * kBits[j]);
    word |= std::uint64_t{group} << i;
  }
  for (; i < count; ++i) word |= std::uint64_t{terms[i]} << i;
  return word;
}

template <Field F>
Recurrence<F> over_bits(const SequenceKernels& kernels, const F& field,
                        std::span<const typename F::Element> terms) {
  std::vector<std::uint64_t> words(detail::divide_up(terms.size(), 64));
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = pack(terms.subspan(64 * i));
  BinaryRecurrence packed = detail::synthesize_words(kernels, std::move(words), terms.size());
  std::vector<typename F::Element> minimal(packed.profile.complexity() + 1);
  auto coefficient = minimal.rbegin();
  for (std::uint64_t word : packed.connection) {
    const auto end = coefficient + std::min<std::ptrdiff_t>(64, minimal.rend() - coefficient);
    for (; coefficient != end; word >>= 1) *coefficient++ = word & 1;
  }
  return {Polynomial<F>(field, std::move(minimal)), std::move(packed.profile)};
}

template <Field F>
Recurrence<F> fastest(const F& field, std::uint64_t largest, std::span<const typename F::Element> terms,
                      std::string_view isa) {
  typename F::Element highest = 0;
  for (const auto term : terms) highest = std::max(highest, term);
  if (highest > largest) {
    const auto bad = std::ranges::find(terms, highest);
    throw Error("the term " + std::to_string(*bad) + " at index " + std::to_string(bad - terms.begin()) +
                " is outside the field, whose elements are 0 to " + std::to_string(largest));
  }
  const detail::KernelChoice choice = detail::choose_kernels(isa);
  const auto& kernels = choice.part<SequenceKernels>();
  if (largest == 1 && !choice.plain) return over_bits(kernels, field, terms);
  if (choice.plain || terms.size() <= kShort) return detail::synthesize_term_by_term(field, terms);
  return detail::with_multiplier(kernels, field, terms.size() + 4,
                                 [&](detail::MatrixMultiplier auto multiplier) {
                                   return detail::divide_and_conquer(field, terms, std::move(multiplier));
                                 });
}

}  // namespace

Recurrence<GaloisField> synthesize(const GaloisField& field, std::span<const Element> terms,
                                   std::string_view isa) {
  return fastest(field, field.size() - 1, terms, isa);
}

Recurrence<PrimeField> synthesize(const PrimeField& field, std::span<const std::uint64_t> terms,
                                  std::string_view isa) {
  return fastest(field, field.p() - 1, terms, isa);
}

Recurrence<ExtensionField> synthesize(const ExtensionField& field, std::span<const std::uint64_t> terms,
                                      std::string_view isa) {
  if (field.m() > 1) return fastest(field, field.largest(), terms, isa);
  Recurrence<PrimeField> result = synthesize(field.base(), terms, isa);
  Polynomial minimal(field);
  minimal.assign(result.minimal.coefficients());
  return {std::move(minimal), std::move(result.profile)};
}

}  // namespace alternant
