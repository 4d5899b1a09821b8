// Makes private keys in Classic McEliece's form, and ciphertexts for them, by the definitions alone.
#pragma once

#include <alternant/alternant.hpp>

#include <algorithm>
#include <bit>
#include <bitset>
#include <numeric>
#include <optional>
#include <vector>

#include "tests/decoder/words.hpp"
#include "tests/secret/subjects.hpp"

namespace alternant::test {

class GoppaKey {
 public:
  using Bytes = std::vector<std::uint8_t>;

  // Any control bits give a permutation, and any g with no root gives a code.
  GoppaKey(const GoppaSubject& subject, Random& random)
      : m(static_cast<std::uint32_t>(std::bit_width(subject.poly)) - 1),
        t(subject.t),
        stored(40 + 2 * t + ((2 * m - 1) << (m - 4)) + subject.n / 8),
        field_(2, m, subject.poly) {
    for (std::uint8_t& byte : stored) byte = static_cast<std::uint8_t>(random.below(256));
    read_points();
    support.assign(points.begin(), points.begin() + subject.n);
    g.assign(t + 1, 1);
    do {
      for (std::size_t i = 1; i <= t; ++i) g[i] = random.element(1U << m);
    } while (std::ranges::any_of(points, [&](Element x) { return g_at(x) == 0; }));
    store_g();
  }

  // Changes g's constant term so that it vanishes there.
  void give_root(Element x) {
    g[t] ^= g_at(x);
    store_g();
  }

  // The first m·t bits of a word that differs from a codeword at these elements, which need not be in the
  // support. A real key's first columns are independent. These may lack one or two, and then some errors have
  // no such word.
  std::optional<Bytes> encrypt(const std::vector<Element>& errors) {
    if (pivots_.empty()) eliminate();
    Equation sum;
    for (const Element x : errors) sum.checks ^= column(x);
    if (reduce(sum) < m * t) return std::nullopt;
    Bytes ciphertext((m * t + 7) / 8);
    for (std::size_t j = 0; j < m * t; ++j)
      ciphertext[j / 8] |= static_cast<std::uint8_t>(sum.columns[j] << j % 8);
    return ciphertext;
  }

  const std::uint32_t m, t;
  Bytes stored;
  std::vector<Element> g;       // Highest degree first.
  std::vector<Element> points;  // The whole field, the support first.
  std::vector<Element> support;

 private:
  using Column = std::bitset<13 * 128>;
  struct Equation {
    Column checks, columns;  // The first is the sum of the columns that the second names.
  };

  void read_points() {
    const std::uint8_t* const control = &stored[40 + 2 * t];
    std::vector<Element> p(std::size_t{1} << m);
    std::iota(p.begin(), p.end(), 0);
    for (std::size_t layer = 0, bit = 0; layer < 2 * m - 1; ++layer) {
      const std::size_t gap = std::size_t{1} << std::min(layer, 2 * m - 2 - layer);
      for (std::size_t j = 0; j < p.size() / 2; ++j, ++bit) {
        const std::size_t x = j % gap + 2 * gap * (j / gap);
        if ((control[bit / 8] >> bit % 8 & 1) != 0) std::swap(p[x], p[x + gap]);
      }
    }
    for (const Element number : p) {
      Element reversed = 0;
      for (std::size_t i = 0; i < m; ++i) reversed = static_cast<Element>(reversed << 1 | (number >> i & 1));
      points.push_back(reversed);
    }
  }

  void store_g() {
    for (std::size_t i = 0; i < t; ++i) {
      stored[40 + 2 * i] = static_cast<std::uint8_t>(g[t - i]);
      stored[41 + 2 * i] = static_cast<std::uint8_t>(g[t - i] >> 8);
    }
  }

  Element g_at(Element x) const {
    Element value = 0;
    for (const Element coefficient : g) value = field_.multiply(value, x) ^ coefficient;
    return value;
  }

  // The bits of x^i / g(x) for i < t.
  Column column(Element x) const {
    Column bits;
    Element entry = field_.inverse(g_at(x));
    for (std::size_t i = 0; i < t; ++i, entry = field_.multiply(entry, x)) {
      for (std::size_t bit = 0; bit < m; ++bit) bits[m * i + bit] = (entry >> bit & 1) != 0;
    }
    return bits;
  }

  // Returns the first check that no pivot cancels, or m·t.
  std::size_t reduce(Equation& equation) const {
    for (std::size_t i = 0; i < m * t; ++i) {
      if (!equation.checks[i]) continue;
      if (!pivots_[i].checks[i]) return i;
      equation.checks ^= pivots_[i].checks;
      equation.columns ^= pivots_[i].columns;
    }
    return m * t;
  }

  void eliminate() {
    pivots_.resize(m * t);
    for (std::size_t j = 0; j < m * t; ++j) {
      Equation equation{column(support[j]), Column().set(j)};
      if (const std::size_t i = reduce(equation); i < m * t) pivots_[i] = equation;
    }
  }

  GaloisField field_;
  std::vector<Equation> pivots_;
};

}  // namespace alternant::test
