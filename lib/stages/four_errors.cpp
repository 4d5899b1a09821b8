#include "lib/stages/four_errors.hpp"

#include <bit>

namespace alternant::detail {

FourErrors::FourErrors(const Description& code, const WordForm& form)
    : field_(&code.field), most_(std::min(code.r / 2, kMost)), sums_(32 * divide_up(code.n() - code.k, 8)) {
  for (std::size_t p = 0; p < code.n() - code.k; ++p) {
    std::uint64_t sums = 0;
    for (std::size_t i = 0; i < most_; ++i)
      sums |= std::uint64_t{field_->power(code.support[code.k + p], 2 * i + 1)} << 16 * i;
    const unsigned bit = std::countr_zero(form.bit(p));
    for (std::size_t value = 0; value < 16; ++value)
      sums_[32 * (p / 8) + 16 * (bit / 4) + value] ^= (value >> bit % 4 & 1) * sums;
  }
}

std::span<const Element> FourErrors::guess(const std::uint8_t* remainder, Locator& room) const {
  std::uint64_t sums = 0;
  for (const std::uint64_t *table = sums_.data(), *end = table + sums_.size(); table != end;
       table += 32, ++remainder)
    sums ^= table[*remainder % 16] ^ table[16 + *remainder / 16];
  const auto s1 = static_cast<Element>(sums);
  const auto s3 = static_cast<Element>(sums >> 16);
  const auto s5 = static_cast<Element>(sums >> 32);
  const auto s7 = static_cast<Element>(sums >> 48);
  if (s1 == 0) return {};
  const GaloisField& field = *field_;
  const auto times = [&](Element a, Element b) { return field.multiply(a, b); };
  const Element square = times(s1, s1);
  const Element cube = times(square, s1);
  const Element d = most_ > 1 ? cube ^ s3 : 0;
  const Element e = times(square, s3) ^ s5;
  const Element f = times(square, cube) ^ s5;
  const Element divisor = most_ > 2 ? times(s3, d) ^ times(s1, f) : 0;
  room[0] = 1;
  room[1] = s1;
  if (divisor == 0) {
    room[2] = field.divide(d, s1);
    return {room.data(), d == 0 ? 2U : 3U};
  }
  if (most_ == 3 && d == 0) return {};
  room[2] = most_ == 3
                ? field.divide(e, d)
                : field.divide(times(s1, times(times(square, square), cube) ^ s7) ^ times(s3, f), divisor);
  room[3] = d ^ times(s1, room[2]);
  room[4] = field.divide(e ^ times(d, room[2]), s1);
  return {room.data(), room[4] == 0 ? 4U : 5U};
}

}  // namespace alternant::detail
