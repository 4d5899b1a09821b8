// The decoder of Reed-Solomon and binary BCH words. It works out an error value for every position, which is
// zero for most, and a mask then decides whether the word gets them.
//
// Degree d has the locator X = β^d, and check i weighs it with X^(fcr + i). The syndromes are the sums along
// the rows of that matrix, and the values of a polynomial at every X are sums down its columns. A vector
// holds a block of neighbouring degrees. In each row the next block is this one times a constant, so the
// first block and that constant are all that is stored.
#pragma once

#include <alternant/secret/solver.hpp>
#include <alternant/secret/wipe.hpp>
#include <alternant/secret/word.hpp>

#include <array>
#include <span>
#include <utility>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

template <Description kCode, Order kOrder, FieldVector V>
class CyclicDecoder {
  using Form = WordForm<kCode, kOrder>;
  using Unit = typename Form::Unit;
  static constexpr size_t kLanes = V::kLanes;
  static constexpr size_t kR = kCode.r;
  static constexpr size_t kT = kR / 2;
  // A binary word has S(2i) = S(i)² if the roots start at β^1, and then any values that fit are 0 or 1.
  static constexpr bool kNeedsValues = !kCode.binary || kCode.fcr != 1;
  using KeyEquation = Solver<V, kR, kNeedsValues ? kT : 0>;

 public:
  static constexpr size_t kStack = stack_for<V>(
      KeyEquation::kScratch + (kR + 1) * (sizeof(V) + sizeof(Element)) + Form::kMaxSize * sizeof(Unit));

  static Mask decode(std::span<Unit> word) {
    if (word.data() == nullptr || word.size() < Form::kMinSize || word.size() > Form::kMaxSize) return 0;
    return without_trace<kStack>([word] { return correct(word); });
  }

 private:
  struct Row {
    V first_block;
    typename V::Factor to_next_block;
  };

  static constexpr Row make_row(uint32_t i) {
    using embedded::detail::power, embedded::detail::product;
    const uint32_t root = power(power(2, kCode.step, kCode.poly), kCode.fcr + i, kCode.poly);
    Element powers[kLanes + 1] = {1};
    for (size_t d = 0; d < kLanes; ++d)
      powers[d + 1] = static_cast<Element>(product(powers[d], root, kCode.poly));
    return {V::load(powers), V::public_factor(powers[kLanes])};
  }

  // Each row is a constant of its own, since compilers limit the work for one.
  template <uint32_t i>
  static constexpr Row kRow = make_row(i);
  template <uint32_t... i>
  static constexpr std::array<Row, kR> all_rows(std::integer_sequence<uint32_t, i...>) {
    return {kRow<i>...};
  }
  static constexpr std::array<Row, kR> kRows = all_rows(std::make_integer_sequence<uint32_t, kR>());

  static Mask correct(std::span<Unit> word) {
    const Form form(word.size());
    Element syndromes[kR];
    Mask accepted = find_syndromes(form, word.data(), syndromes);
    const auto recurrence = KeyEquation::solve(syndromes);
    Unit errors[Form::kMaxSize]{};
    accepted &= is_less(recurrence.length, kT + 1) & find_errors(form, recurrence, errors);
    for (size_t j = 0; j < word.size(); ++j) word[j] ^= static_cast<Unit>(errors[j] & accepted);
    return accepted;
  }

  // By Horner's rule over the blocks. Returns whether every symbol is in the field.
  static Mask find_syndromes(const Form& form, const Unit* word, Element* syndromes) {
    V sums[kR];
    uint32_t all_bits = 0;
    const size_t blocks = (form.length() + kLanes - 1) / kLanes;
    for (size_t block = blocks; block-- > 0;) {
      Element symbols[kLanes]{};
      for (size_t lane = 0, lanes = lanes_of(form, block); lane < lanes; ++lane) {
        const Element symbol = form.read(word, block * kLanes + lane);
        all_bits |= symbol;
        symbols[lane] = symbol & kCode.order();
      }
      const V received = V::load(symbols);
      for (size_t i = 0; i < kR; ++i) {
        sums[i] = block + 1 == blocks ? received : kRows[i].to_next_block * sums[i] + received;
      }
    }
    for (size_t i = 0; i < kR; ++i) syndromes[i] = (sums[i] * kRows[i].first_block).sum();
    return is_less(all_bits, kCode.order() + 1);
  }

  // Chien's search and Forney's formula. Where Λ(1/X) = 0, the error is
  //
  //     Y = V(1/X) / (X^(fcr + r)·Λ_odd(1/X)),
  //
  // where Λ_odd has the terms of odd degree. With its coefficients reversed, a polynomial's value at 1/X is a
  // sum of the first rows, but for a power of X. Those powers cancel, except one that the last row supplies.
  //
  // Returns whether there are as many errors as the recurrence is long, and all are symbols. Then they have
  // the word's syndromes, so no second check is needed.
  static Mask find_errors(const Form& form, const typename KeyEquation::Result& recurrence, Unit* errors) {
    V locator[kT + 1];
    V evaluator[kNeedsValues ? kT + 1 : 1];
    for (size_t j = 0; j <= kT; ++j) locator[j] = term(recurrence.locator(kT - j), j);
    for (size_t j = 0; kNeedsValues && j < kT; ++j) evaluator[j] = term(recurrence.evaluator(kT - 1 - j), j);
    V last_row = kRows[kR - 1].first_block;

    uint32_t count = 0;
    uint32_t all_bits = 0;
    for (size_t block = 0; block * kLanes < form.length(); ++block) {
      const V odd = sum_and_advance(locator, (kT + 1) % 2, kT + 1, 2);
      const V even = sum_and_advance(locator, kT % 2, kT + 1, 2);
      V values = V::broadcast(1);
      if constexpr (kNeedsValues) {
        values = sum_and_advance(evaluator, 0, kT, 1) * inverse(odd * last_row);
        last_row = kRows[kR - 1].to_next_block * last_row;
      }
      Element found[kLanes];
      values.where_zero(odd + even).store(found);
      for (size_t lane = 0, lanes = lanes_of(form, block); lane < lanes; ++lane) {
        form.add(errors, block * kLanes + lane, found[lane]);
        count += opaque<uint32_t>(found[lane] + 0xffffU) >> 16;  // It carries unless it is zero.
        all_bits |= found[lane];
      }
    }
    return is_equal(count, recurrence.length) & (kCode.binary ? is_less(all_bits, 2) : ~Mask{0});
  }

  static V term(Element coefficient, size_t row) {
    return V::broadcast(coefficient).first_as_factor() * kRows[row].first_block;
  }

  static V sum_and_advance(V* terms, size_t first, size_t end, size_t stride) {
    V sum{};
    for (size_t j = first; j < end; j += stride) {
      sum = sum + terms[j];
      terms[j] = kRows[j].to_next_block * terms[j];
    }
    return sum;
  }

  static size_t lanes_of(const Form& form, size_t block) {
    const size_t left = form.length() - block * kLanes;
    return left < kLanes ? left : kLanes;
  }
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
