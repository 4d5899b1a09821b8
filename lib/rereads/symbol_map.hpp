// Which word and symbol each bit of a frame belongs to. Reads differ in few bits, so all the work on them is
// done difference by difference.
#pragma once

#include <alternant/frames.hpp>

#include <bit>
#include <concepts>
#include <cstring>

namespace alternant::detail {

struct Difference {
  std::size_t at;       // A byte of the frames,
  std::uint8_t bit;     // and one bit of it.
  std::size_t word;     // Counted through the frames.
  std::uint32_t index;  // For Framing::symbol().
  bool is_new_symbol;   // No other of its bits has been visited.
};

class SymbolMap {
 public:
  explicit SymbolMap(const Framing& framing);

  // Visits the bits of words in which two runs of frames differ. The visitor may change either.
  template <std::invocable<const Difference&> Visit>
  void for_each_difference(const std::uint8_t* one, const std::uint8_t* other, std::size_t frames,
                           Visit visit) {
    for (std::size_t frame = 0; frame < frames; ++frame) {
      ++visit_;
      const std::size_t start = frame * bytes_;
      for (std::size_t at = start; at < start + bytes_; ++at) {
        while (at + 8 < start + bytes_ && std::memcmp(one + at, other + at, 8) == 0) at += 8;
        for (unsigned bits = one[at] ^ other[at]; bits != 0; bits &= bits - 1) {
          const Owner owner = owners_[8 * (at - start) + std::countr_zero(bits)];
          if (owner.word == kNone) continue;
          std::uint64_t& last = last_visits_[first_symbols_[owner.word] + owner.index];
          visit({at, static_cast<std::uint8_t>(bits & (0 - bits)), frame * first_symbols_.size() + owner.word,
                 owner.index, last != visit_});
          last = visit_;
        }
      }
    }
  }

 private:
  static constexpr std::uint32_t kNone = ~std::uint32_t{0};
  struct Owner {
    std::uint32_t word = kNone;
    std::uint32_t index = 0;
  };

  std::size_t bytes_;
  std::vector<Owner> owners_;  // By 8 times the byte, plus the bit's weight.
  std::vector<std::size_t> first_symbols_;
  std::vector<std::uint64_t> last_visits_;
  std::uint64_t visit_ = 0;
};

}  // namespace alternant::detail
