// Stage 5, verification. A locator that solves the key equation and has deg L distinct roots leaves
//
//     S_i = Σ e_j·y_j·α_j^i   for every i < r,
//
// because both sides obey L's recurrence and Forney's values make the first deg L terms agree. So no syndrome
// needs computing again. Taking the errors off gives a codeword provided that each lies in the word and in
// the alphabet.
#pragma once

#include <optional>
#include <span>

#include "lib/words/description.hpp"

namespace alternant::detail {

// The minimal locator of a word with no erasures has no root to spare, so each is an error. At the roots of
// any other, the word may be right.
enum class RootsAre { errors, suspects };

// Checks errors at ascending positions, for a word whose buffer starts at position `origin`. If they pass,
// they become symbols at the buffer's positions, without the erasures that needed no change, and their number
// is returned.
inline std::optional<std::size_t> verify_errors(const Description& code, std::ptrdiff_t origin,
                                                std::span<std::uint32_t> positions, Element* errors,
                                                RootsAre roots) {
  const Alphabet& alphabet = code.alphabet;
  if (!positions.empty() && static_cast<std::ptrdiff_t>(positions.front()) < origin) return std::nullopt;
  // The usual case leaves nothing to convert or to drop.
  if (origin == 0 && code.fills_field() && !alphabet.is_mapped() && roots == RootsAre::errors)
    return positions.size();
  std::size_t count = 0;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const Element symbol = alphabet.to_symbol(errors[i]);
    if (symbol >= alphabet.q()) return std::nullopt;
    positions[count] = static_cast<std::uint32_t>(positions[i] - origin);
    errors[count] = symbol;
    count += symbol != 0 ? 1 : 0;
  }
  return count;
}

}  // namespace alternant::detail
