#include "lib/words/alphabet.hpp"

#include <algorithm>
#include <bit>
#include <string>

namespace alternant::detail {

Alphabet::Alphabet(const GaloisField& field, std::uint32_t q) : q_(q) {
  std::string sizes;
  bool is_subfield = false;
  for (std::uint32_t degree = 1, size = field.p(); degree <= field.m(); ++degree, size *= field.p()) {
    if (field.m() % degree != 0) continue;
    sizes += (sizes.empty() ? "" : ", ") + std::to_string(size);
    is_subfield |= size == q;
  }
  if (!is_subfield) {
    throw Error("q=" + std::to_string(q) + " is no subfield of GF(" + std::to_string(field.size()) +
                "), which has " + sizes);
  }
  if (q == field.p() || q == field.size()) return;

  const Element beta = field.exp((field.size() - 1) / (q - 1));
  elements_.resize(q);
  symbols_.assign(field.size(), static_cast<Element>(q));
  for (std::uint32_t symbol = 0; symbol < q; ++symbol) {
    elements_[symbol] = field.add(field.multiply(elements_[symbol / field.p()], beta),
                                  static_cast<Element>(symbol % field.p()));
    symbols_[elements_[symbol]] = static_cast<Element>(symbol);
  }
}

Alphabet Alphabet::dual_basis(const GaloisField& field, Element beta) {
  const auto trace = [&](Element z) {
    Element sum = 0;
    for (std::uint32_t i = 0; i < field.m(); ++i, z = field.multiply(z, z)) sum ^= z;
    return sum;
  };
  Alphabet alphabet(field, field.size());
  alphabet.elements_.resize(field.size());
  alphabet.symbols_.resize(field.size());
  for (std::uint32_t z = 0; z < field.size(); ++z) {
    Element symbol = 0;
    auto term = static_cast<Element>(z);
    for (std::uint32_t j = 0; j < field.m(); ++j, term = field.multiply(term, beta))
      symbol = static_cast<Element>(symbol << 1 | trace(term));
    alphabet.symbols_[z] = symbol;
    alphabet.elements_[symbol] = static_cast<Element>(z);
  }
  return alphabet;
}

void Alphabet::read_elements(const std::uint8_t* symbols, std::size_t count, Element* elements) const {
  for (std::size_t i = 0; i < count; ++i) elements[i] = to_element(read(symbols, i));
}

void Alphabet::write_elements(const Element* elements, std::size_t count, std::uint8_t* symbols) const {
  // Only symbols of one byte are ever mapped.
  if (symbol_bytes() == 2) {
    std::memcpy(symbols, elements, 2 * count);
  } else if (is_mapped()) {
    std::transform(elements, elements + count, symbols,
                   [table = symbols_.data()](Element e) { return static_cast<std::uint8_t>(table[e]); });
  } else {
    std::transform(elements, elements + count, symbols,
                   [](Element e) { return static_cast<std::uint8_t>(e); });
  }
}

bool Alphabet::all_below_q(const std::uint8_t* symbols, std::size_t bytes) const {
  if (symbol_bytes() == 1) {
    std::uint8_t most = 0;
    for (std::size_t i = 0; i < bytes; ++i) most = std::max(most, symbols[i]);
    return most < q_;
  }
  // An OR of all the symbols settles it for a power of two, and vectorises everywhere.
  Element any = 0;
  for (std::size_t i = 0; i < bytes / 2; ++i) any |= read(symbols, i);
  if (any < q_ || std::has_single_bit(q_)) return any < q_;
  for (std::size_t i = 0; i < bytes / 2; ++i) {
    if (read(symbols, i) >= q_) return false;
  }
  return true;
}

}  // namespace alternant::detail
