// Soft input for the tests, and what a codeword costs given it.
#pragma once

#include <cmath>
#include <limits>

#include "tests/decoder/words.hpp"

namespace alternant::test {

using Llrs = std::vector<float>;
inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

inline constexpr SoftMethod kMethods[] = {SoftMethod::automatic, SoftMethod::chase, SoftMethod::gmd,
                                          SoftMethod::osd, SoftMethod::trials};

inline std::size_t bits_of(const Code& code) { return std::countr_zero(code.q()); }

// BPSK through Gaussian noise of this deviation.
inline Llrs transmit(const Code& code, const Symbols& symbols, double deviation, Random& random) {
  std::normal_distribution<double> noise;
  Llrs llrs;
  for (const Element symbol : symbols) {
    for (std::size_t b = bits_of(code); b-- > 0;) {
      llrs.push_back(
          static_cast<float>(((symbol >> b & 1) != 0 ? -1 : 1) + deviation * noise(random.engine())));
    }
  }
  return llrs;
}

inline double deviation_at(const Code& code, double decibels) {
  return std::sqrt(static_cast<double>(code.n()) / static_cast<double>(2 * code.k()) /
                   std::pow(10, decibels / 10));
}

inline Symbols sliced(const Code& code, const Llrs& llrs) {
  Symbols symbols(llrs.size() / bits_of(code));
  for (std::size_t i = 0; i < llrs.size(); ++i) {
    Element& symbol = symbols[i / bits_of(code)];
    symbol = static_cast<Element>(symbol << 1 | (llrs[i] < 0 ? 1 : 0));
  }
  return symbols;
}

inline double cost_of(const Code& code, const Symbols& symbols, const Llrs& llrs) {
  double cost = 0;
  for (std::size_t i = 0, bits = bits_of(code); i < llrs.size(); ++i) {
    if (((symbols[i / bits] >> (bits - 1 - i % bits) & 1) != 0) != (llrs[i] < 0)) cost += std::abs(llrs[i]);
  }
  return cost;
}

// Of a code that has few.
inline std::vector<Symbols> all_codewords(const Code& code) {
  std::vector<Symbols> all;
  for (Symbols digits(code.k() + 1); digits.back() == 0;) {
    Symbols symbols(code.n());
    for (std::size_t i = 0; i < code.k(); ++i)
      symbols[code.message_positions().empty() ? i : code.message_positions()[i]] = digits[i];
    Bytes word = pack(code, symbols);
    code.encode(word);
    all.push_back(unpack(code, word));
    for (std::size_t i = 0; ++digits[i] == code.q(); ++i) digits[i] = 0;
  }
  return all;
}

}  // namespace alternant::test
