#include "bits/bit_channel.hpp"

#include "stream/damage.hpp"

#include <algorithm>

namespace alternant::tool {

// The other damage draws from the streams of the seed that count up from 0.
BitChannel::BitChannel(const BitDamage& damage, std::uint64_t seed)
    : damage_(damage),
      gap_random_(seed, ~std::uint64_t{0}),
      slip_random_(seed, ~std::uint64_t{1}),
      inversion_random_(seed, ~std::uint64_t{2}),
      until_slip_(bits_before_flip(damage.slip_rate, slip_random_)),
      until_inversion_(bits_before_flip(damage.inversion_rate, inversion_random_)),
      is_inverted_(damage.starts_inverted) {}

void BitChannel::put(unsigned bits, unsigned count) {
  waiting_ = waiting_ << count | (bits & ((1U << count) - 1));
  waiting_bits_ += count;
  if (waiting_bits_ >= 8) bytes_.push_back(static_cast<std::uint8_t>(waiting_ >> (waiting_bits_ -= 8)));
}

void BitChannel::add_gap() {
  if (damage_.gap == 0) return;
  ++gaps;
  for (std::uint64_t left = 1 + gap_random_.below(damage_.gap); left > 0;) {
    const auto count = static_cast<unsigned>(std::min<std::uint64_t>(left, 8));
    put(static_cast<unsigned>(gap_random_.next()), count);
    left -= count;
  }
}

void BitChannel::pass(const std::uint8_t* bytes, std::size_t first, std::size_t count) {
  for (std::size_t bit = first; bit < first + count;) {
    if (until_inversion_ == 0) {
      is_inverted_ = !is_inverted_;
      ++inversions;
      until_inversion_ = 1 + bits_before_flip(damage_.inversion_rate, inversion_random_);
    }
    const auto run = static_cast<unsigned>(std::min<std::uint64_t>(
        {8 - bit % 8, first + count - bit, std::max<std::uint64_t>(until_slip_, 1), until_inversion_}));
    const unsigned bits = (bytes[bit / 8] ^ (is_inverted_ ? 0xffU : 0)) >> (8 - bit % 8 - run);
    bit += run;
    until_inversion_ -= run;
    if (until_slip_ > 0) {
      put(bits, run);
      until_slip_ -= run;
      continue;
    }
    // The bit is lost, or comes twice.
    ++slips;
    if (slip_random_.next() % 2 != 0) put((bits & 1) * 3, 2);
    until_slip_ = bits_before_flip(damage_.slip_rate, slip_random_);
  }
}

}  // namespace alternant::tool
