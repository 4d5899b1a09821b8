#include "lib/identify/fields.hpp"

#include <alternant/stages.hpp>

#include <algorithm>
#include <numeric>

#include "codes/exponents.hpp"

namespace alternant::detail {
namespace {

constexpr std::array<std::uint32_t, 11> kInStandards{0x89,   0x12d,  0x163,  0x187,  0x1069, 0x201b,
                                                     0x402b, 0x4443, 0x5803, 0x8003, 0x1100b};

}  // namespace

SearchField::SearchField(unsigned degree)
    : m(degree),
      field(2, m),
      group_order(field.size() - 1),
      vectors(field, choose_kernels().for_all_fields()),
      coset_of(group_order) {
  std::vector<bool> seen(group_order);
  for (std::uint32_t exponent = 0; exponent < group_order; ++exponent) {
    if (seen[exponent]) continue;
    const std::vector<std::uint32_t> all = conjugates(exponent);
    for (std::size_t i = 0; i < all.size(); ++i) {
      seen[all[i]] = true;
      coset_of[all[i]] = {static_cast<std::uint16_t>(coset_leaders.size()), static_cast<std::uint16_t>(i)};
    }
    coset_leaders.push_back(exponent);
    if (all.size() == m) irreducible_roots.push_back(exponent);
  }
  usual_roots = {1};
  for (const std::uint32_t poly : kInStandards) {
    if (poly >> m == 1 && poly != field.poly()) usual_roots.push_back(root_of(poly));
  }
}

bool SearchField::is_usual(std::uint32_t poly) const {
  return poly == field.poly() || std::ranges::count(kInStandards, poly) > 0;
}

std::array<std::uint32_t, 256> SearchField::logs_of_bytes(std::uint32_t point) const {
  const SymbolBasis powers(*this, point, 8);
  std::array<std::uint32_t, 256> logs{};
  for (unsigned bits = 0; bits < 256; ++bits) logs[bits] = field.log(powers.element(bits));
  return logs;
}

std::uint32_t SearchField::order(std::uint32_t exponent) const {
  return group_order / std::gcd(exponent, group_order);
}

std::optional<std::uint32_t> SearchField::quotient(std::uint32_t dividend, std::uint32_t divisor) const {
  return divide_exponents(dividend, divisor, group_order);
}

std::vector<std::uint32_t> SearchField::conjugates(std::uint32_t exponent) const {
  std::vector<std::uint32_t> all{exponent};
  while (2 * all.back() % group_order != exponent) all.push_back(2 * all.back() % group_order);
  return all;
}

std::uint32_t SearchField::minimal_polynomial(std::uint32_t exponent) const {
  std::vector<Element> product{1};  // Highest degree first.
  for (const std::uint32_t root : conjugates(exponent)) {
    product.push_back(0);
    for (std::size_t i = product.size() - 1; i > 0; --i)
      product[i] ^= field.multiply(product[i - 1], field.exp(root));
  }
  std::uint32_t poly = 0;
  for (const Element bit : product) poly = poly << 1 | bit;
  return poly;
}

std::uint32_t SearchField::root_of(std::uint32_t poly) const {
  return *std::ranges::find_if(irreducible_roots, [&](std::uint32_t exponent) {
    Element value = 0;
    for (unsigned i = 0; i <= m; ++i)
      value ^= (poly >> i & 1) != 0 ? field.exp(times(exponent, i)) : Element{0};
    return value == 0;
  });
}

SymbolBasis::SymbolBasis(const SearchField& field, std::uint32_t of_x, unsigned bits) : gamma(of_x) {
  for (unsigned bit = 0; bit < bits; ++bit) {
    std::array<Element, 256>& table = bit < 8 ? low_ : high_;
    const unsigned below = 1U << bit % 8;
    const Element power = field.field.exp(field.times(gamma, bit));
    for (unsigned i = 0; i < below; ++i) table[below + i] = table[i] ^ power;
  }
}

SymbolBasis SymbolBasis::ccsds_dual(const SearchField& field) {
  const SymbolBasis powers(field, field.root_of(kCcsdsPoly), 8);
  const Code code("ccsds-255-239", "plain");
  SymbolBasis basis = powers;
  basis.dual = true;
  for (unsigned symbol = 0; symbol < 256; ++symbol)
    basis.low_[symbol] = powers.element(stages::to_element(code, static_cast<Element>(symbol)));
  return basis;
}

}  // namespace alternant::detail
