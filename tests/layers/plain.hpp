// Checks and sectors made the slow way, from the standards' formulas and with nothing of the library.
#pragma once

#include "tests/streams/drawn_stream.hpp"

namespace alternant::test {

// The parameters as catalogues of CRCs give them: `poly` lacks its top term.
struct CrcModel {
  unsigned width;
  std::uint32_t poly;
  std::uint32_t init = 0;
  bool is_reflected = false;
  std::uint32_t final = 0;

  std::uint32_t of(std::span<const std::uint8_t> bytes) const;
  // A value as a frame holds it.
  Bytes stored(std::uint32_t value) const;
};

// Whether the word has the roots 1, α and so on, in the field of x^8 + x^4 + x^3 + x^2 + 1.
bool has_roots(const Bytes& word, std::size_t count);

inline constexpr std::size_t kSectorBytes = 2352;
enum class Sector { mode1, form1, form2, form2_without_edc, mode0, sound };
inline constexpr Sector kSectors[] = {Sector::mode1, Sector::form1, Sector::form2, Sector::form2_without_edc,
                                      Sector::mode0, Sector::sound};

Bytes random_sector(Sector kind, Random& random);
// Writes the EDC, P and Q, where the kind has them.
void seal(Sector kind, Bytes& sector);
Bytes user_data(Sector kind, const Bytes& sector);

Bytes slice(const Bytes& bytes, std::size_t start, std::size_t length);
Positions burst(std::size_t start, std::size_t length);
// Changes the byte at each position.
Bytes spoiled(Bytes bytes, const Positions& positions, Random& random);
Bytes encoded(const Framing& framing, const Bytes& messages);
Bytes random_frame(const Framing& framing, Random& random);
// Of BPSK under Gaussian noise.
std::vector<float> noisy_llrs(const Bytes& frames, double deviation, Random& random);

}  // namespace alternant::test
