// What a code is. Each family in codes/ fills this in, and nothing in lib/ knows which family did.
#pragma once

#include <alternant/parameters.hpp>

#include <vector>

#include "lib/words/alphabet.hpp"

namespace alternant::detail {

// The words c over the alphabet with Σ c_j · multipliers[j] · support[j]^i = 0 for 0 ≤ i < r.
struct Description {
  GaloisField field;
  Alphabet alphabet;
  std::vector<Element> support{};
  std::vector<Element> multipliers{};
  std::size_t r = 0;
  std::size_t k = 0;

  // Where the alphabet is a proper subfield, one of these says how to encode.
  // A cyclic code's generator polynomial, lowest degree first:
  std::vector<Element> generator{};
  // Or what find_information_set() gives. Each message symbol adds its multiple of a row of n − k entries to
  // the parity; a binary code keeps them as bits.
  std::vector<Element> parity_rows{};
  std::vector<bool> parity_bits{};
  // Both empty where the message is the first k symbols.
  std::vector<std::uint32_t> message_positions{};
  std::vector<std::uint32_t> parity_positions{};

  bool true_distance = false;       // Decode by a CosetTable.
  bool has_distinct_points = true;  // Without them there is no key equation, and only that table decodes.

  // Binary codes only. Whether every error that the syndromes of a word can locate is known to be 1.
  bool errors_are_ones = false;
  BitOrder bit_order = BitOrder::msb;
  std::size_t min_parity_bytes = 0;
  bool complemented = false;  // Every bit is stored inverted.

  std::size_t n() const { return support.size(); }
  bool is_binary() const { return alphabet.q() == 2; }
  bool fills_field() const { return alphabet.q() == field.size() && !is_binary(); }
  // Whether syndrome 2i + 1 is the square of syndrome i, as in a narrow-sense binary BCH code.
  bool has_square_syndromes() const { return is_binary() && multipliers == support; }
  bool message_first() const { return message_positions.empty(); }
  std::size_t message_position(std::size_t i) const { return message_first() ? i : message_positions[i]; }
  std::size_t parity_position(std::size_t i) const { return message_first() ? k + i : parity_positions[i]; }
  // A row of parity_bits, from the top bit down. For a code with up to 32 of them.
  std::uint32_t parity_of_bit(std::size_t i) const {
    std::uint32_t row = 0;
    for (std::size_t p = 0; p < n() - k; ++p) row |= parity_bits[i * (n() - k) + p] ? 0x80000000U >> p : 0;
    return row;
  }
};

}  // namespace alternant::detail
