// Random codes, codewords and damage for the tests.
#pragma once

#include <gtest/gtest.h>
#include <alternant/alternant.hpp>

#include <bit>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "tests/brief.hpp"

namespace alternant {
inline void PrintTo(Status status, std::ostream* out) { *out << to_string(status); }
}  // namespace alternant

namespace alternant::test {

using Bytes = std::vector<std::uint8_t>;
using Symbols = std::vector<Element>;
using Positions = std::vector<std::uint32_t>;

inline constexpr Solver kSolvers[] = {Solver::bm, Solver::lee, Solver::euclid};

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}
  std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(engine_() % bound); }
  std::uint32_t between(std::size_t least, std::size_t most) {
    return static_cast<std::uint32_t>(least + below(most - least + 1));
  }
  Element element(std::size_t bound) { return static_cast<Element>(below(bound)); }
  Symbols symbols(std::size_t count, std::size_t q);
  // Distinct, from `first` up to `end`, in any order.
  Positions positions(std::size_t count, std::size_t first, std::size_t end);
  std::mt19937_64& engine() { return engine_; }

 private:
  std::mt19937_64 engine_;
};

// Specs of every family and shape that the stages treat differently.
const std::vector<std::string>& varied_specs();
// Parameters of any family that make a code.
Parameters random_parameters(Random& random);

// Which of the bytes of a symbol in memory is its highest.
inline std::size_t high_byte(const Code& code) {
  return std::endian::native == std::endian::little ? code.symbol_bytes() - 1 : 0;
}
// Between symbols in memory and as they are stored, low byte first.
Bytes low_byte_first(const Code& code, Bytes symbols);

Bytes pack(const Code& code, const Symbols& symbols);
Symbols unpack(const Code& code, const Bytes& word);
// Whether the plain formula gives it no syndrome.
bool is_codeword(const Code& code, const Symbols& symbols);
// With zeros in the first `zeros` positions.
Symbols random_codeword(const Code& code, Random& random, std::size_t zeros = 0);
// Changes the symbol at each position.
Symbols damaged(const Code& code, Symbols symbols, const Positions& positions, Random& random);
Positions differences(const Symbols& a, const Symbols& b);
// Frames of `depth` words each, less their first `cut` symbols of `size` bytes.
Bytes interleaved(const std::vector<Bytes>& words, std::size_t depth, std::size_t size = 1,
                  std::size_t cut = 0);
// The code's positions as those of a whole word's buffer.
Positions in_buffer(const Code& code, Positions positions);

inline Positions positions_of(const Result& result) {
  return {result.positions.begin(), result.positions.end()};
}
inline std::string label(const Code& code) {
  return format_spec(code.parameters()).substr(0, 300) + " on " + std::string(code.isa());
}

}  // namespace alternant::test
