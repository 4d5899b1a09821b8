// How unlike noise a frame is. Evidence is counted in bits: noise does as well once in 2^evidence tries.
//
// If P bits of parity hold after e errors are undone, and there are V patterns of up to e errors, then noise
// passes with a chance of at most V / 2^P. That is so whichever decoder found the errors.
#pragma once

#include <alternant/frames.hpp>

#include <vector>

namespace alternant::detail {

// A gigabyte has 2^34 starts and polarities, so about one in a thousand would give a false frame.
inline constexpr double kEvidenceAnywhere = 44;
// To report a frame that failed, a few frames after a real one. An exact marker of 32 bits will do.
inline constexpr double kEvidenceNearFrames = 31;
// There is one such place beside each real frame.
inline constexpr double kEvidenceBesideFrame = 24;
// And next to none that lie exactly between two, and hold no frame.
inline constexpr double kEvidenceBetweenFrames = 12;

// Of `checked` bits that hold after so many of `units` are changed, each of `unit_bits`. It is 0 or more.
double evidence_of(double checked, std::size_t units, std::size_t unit_bits, std::size_t errors);
inline double evidence_of_marker(std::size_t bits, std::size_t errors) {
  return evidence_of(static_cast<double>(bits), bits, 1, errors);
}
// For each number of errors up to `most`.
std::vector<double> evidence_by_errors(double checked, std::size_t units, std::size_t unit_bits,
                                       std::size_t most);
// Of a word that stores so many symbols, up to t.
std::vector<double> evidence_by_errors(const Code& code, std::size_t symbols);

class WordEvidence {
 public:
  // `checked_bits` are those of a frame's CRCs, or where it is one word, of all its layers.
  WordEvidence(const Framing& framing, std::size_t checked_bits);

  // Counts the symbols that were changed, and gives nothing for a word with more than t.
  double of(std::span<const Outcome> words) const;
  double of_clean_word() const { return by_errors_[0]; }
  // Counts the bits or bytes that differ, which suits soft decoding and erasures. `erased` may be empty.
  double of_differences(std::size_t words, std::span<const std::uint8_t> received,
                        std::span<const std::uint8_t> decoded, std::span<const std::uint8_t> erased) const;

 private:
  std::vector<double> by_errors_;
  std::size_t symbol_bits_;
};

}  // namespace alternant::detail
