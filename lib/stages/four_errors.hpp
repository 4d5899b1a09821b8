// The locator of up to four errors in a narrow-sense binary BCH code, straight from a word's remainder.
//
// With S_i the sum of the errors' points to the power i, Newton's identities give x⁴ + a·x³ + b·x² + c·x + d
// in closed form (Peterson, 1960). With D = S_1³ + S_3, E = S_1²·S_3 + S_5 and F = S_1⁵ + S_5:
//
//     a = S_1      b = (S_1·(S_1⁷ + S_7) + S_3·F) / (S_3·D + S_1·F)
//     c = D + S_1·b      d = (E + D·b) / S_1
//
// The divisor is zero for two errors or fewer, and c = 0 then gives b. A code without S_7 has d = 0 for that.
#pragma once

#include <array>

#include "lib/words/vector_units.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

class FourErrors {
 public:
  static constexpr std::size_t kMost = 4;
  using Locator = std::array<Element, kMost + 1>;

  // The description must outlive this.
  FourErrors(const Description& code, const WordForm& form);

  // Highest degree first, within `room`. It is a guess, since the other syndromes had no say. It is empty
  // where S_1 is zero.
  std::span<const Element> guess(const std::uint8_t* remainder, Locator& room) const;
  std::size_t table_bytes() const { return bytes_of(sums_); }

 private:
  const GaloisField* field_;
  std::size_t most_;
  std::vector<std::uint64_t>
      sums_;  // For each nibble of the remainder and each value: S_1, S_3, S_5 and S_7.
};

}  // namespace alternant::detail
