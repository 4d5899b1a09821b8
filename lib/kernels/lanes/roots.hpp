// The root search and Forney's formula with a word in each lane.
//
// The FFT gives every lane's locator at every point, and only a bit is kept of each value. Lanes have their
// roots at different points, so the k-th root of all lanes is then picked out at once. For one lane:
//
//     coset of 16 points      0        1        2        3
//     its zeros            0x0004   0x0000   0x0900   0x0001      a bit for each point
//     which are points        2      none     8, 11       0
//     zeros before it         0        1        1        3
//
// Root k is in the last coset with no more than k zeros before it, at the lowest bit not yet taken. So
// Forney's formula is worked out at the roots alone, and costs little where the errors are few.
#pragma once

#include "lib/kernels/lanes/fft.hpp"
#include "lib/kernels/lanes/key_equation.hpp"

namespace alternant::detail {

template <LaneArithmetic A>
class LaneRoots {
 public:
  using Block = typename A::Block;
  using Row = typename A::Row;
  using Mask = typename A::Mask;

  // `scratch` has three rows for each coset.
  LaneRoots(const FftTables& fft, Row* scratch) : fft_(fft), cosets_(reinterpret_cast<Coset*>(scratch)) {}

  // Returns how many roots each lane has in the support. `work` has room for the locator, up to a multiple of
  // kPiece.
  Row search(const Block* locator, std::size_t top, Block* work) {
    std::fill(std::copy_n(locator, top + 1, work), work + round_up(top + 1, kPiece), Block{});
    LaneFft<typename A::Linear>::to_fft_basis(fft_, work, top + 1);
    constexpr std::size_t kFewTerms = 3;
    top < kFewTerms ? mark_zeros<kFewTerms>(work, top + 1) : mark_zeros<kPiece>(work, top + 1);

    Row count{};
    for (Coset* coset = cosets_; coset != cosets_ + fft_.cosets; ++coset) {
      coset->before = signed_order(count);
      count += count_ones(coset->zeros.low) + count_ones(coset->zeros.high);
    }
    return count;
  }

  // The numbers of the points of each lane's first `count` roots; beyond its last, of any points. There is
  // room for a multiple of kAtOnce.
  void list(std::size_t count, Block* points) const {
    Row last_number{};
    Bits left = cosets_[0].zeros;
    for (std::size_t first = 0; first < count; first += kAtOnce) {
      Mask ranks[kAtOnce];
      Row numbers[kAtOnce];
      Bits zeros[kAtOnce];
      ALTERNANT_UNROLL
      for (std::size_t k = 0; k < kAtOnce; ++k) {
        ranks[k] = signed_order(A::repeat(first + k));
        numbers[k] = A::repeat(fft_.cosets - 1);
        zeros[k] = cosets_[fft_.cosets - 1].zeros;
      }
      // From the last coset down, a lane steps back while the coset starts after its root. A true mask is −1.
      for (const Coset* coset = cosets_ + fft_.cosets - 1; coset != cosets_; --coset) {
        ALTERNANT_UNROLL
        for (std::size_t k = 0; k < kAtOnce; ++k) {
          const Mask is_past = coset->before > ranks[k];
          numbers[k] += reinterpret_cast<Row>(is_past);
          zeros[k] = select(is_past, coset[-1].zeros, zeros[k]);
        }
      }
      ALTERNANT_UNROLL
      for (std::size_t k = 0; k < kAtOnce; ++k) {
        left = select(numbers[k] == last_number, left, zeros[k]);
        last_number = numbers[k];
        points[first + k] = A::block(numbers[k] << 4 | pop_lowest_bit(left), numbers[k] >> 4);
      }
    }
  }

 private:
  // A bit for each point of a coset.
  struct Bits {
    Row low, high;
  };
  struct Coset {
    Bits zeros;
    Mask before;
  };
  // Each takes four registers.
  static constexpr std::size_t kAtOnce = A::kLanes == kMaxLanes ? 4 : 2;

  // x86 compares bytes with a sign only. Flipping 1000'0000 takes 0 to 255 to −128 to 127, in the same order.
  static Mask signed_order(Row count) { return reinterpret_cast<Mask>(count ^ 0x80); }

  template <std::size_t kTerms>
  [[gnu::flatten]] void mark_zeros(const Block* coefficients, std::size_t terms) {
    const FftTables fft = fft_;
    Coset* const cosets = cosets_;
    for (std::size_t coset = 0; coset < fft.cosets; ++coset) {
      const std::size_t present = fft.present[coset];
      Row bits[2] = {};
      if (present != 0) {
        Block values[kPiece];
        const std::uint8_t* maps = fft.twiddles + coset * fft.coset_maps * A::kMapBytes;
        LaneFft<typename A::Linear>::template evaluate<kTerms>(maps, coefficients, terms, values);
        ALTERNANT_UNROLL
        for (std::size_t k = 0; k < kPiece; ++k)
          bits[k / 8] |= reinterpret_cast<Row>(A::is_zero(values[k])) & A::repeat(1U << k % 8);
      }
      cosets[coset].zeros = {bits[0] & A::repeat(present), bits[1] & A::repeat(present >> 8)};
    }
  }

  static Bits select(Mask mask, const Bits& chosen, const Bits& otherwise) {
    return {mask ? chosen.low : otherwise.low, mask ? chosen.high : otherwise.high};
  }
  static Row count_ones(Row bits) {
    static constexpr std::uint8_t kOnes[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return A::lookup(kOnes, bits & 15) + A::lookup(kOnes, bits >> 4);
  }
  // Clears the lowest bit, and returns its place, which is the number of bits below it:
  //
  //     byte 0010'1000   →   bit 0000'1000   →   bit − 1 = 0000'0111   →   3
  //
  // The mask 0111'1111 keeps the place within the coset in a lane that has no bit left.
  static Row pop_lowest_bit(Bits& bits) {
    const Row in_high = reinterpret_cast<Row>(bits.low == 0);
    const Row byte = bits.low | (bits.high & in_high);
    const Row bit = byte & -byte;
    bits = {bits.low & ~bit, bits.high & ~(bit & in_high)};
    return (in_high & 8) | count_ones((bit - 1) & 0x7f);
  }

  FftTables fft_;
  Coset* cosets_;
};

// V(x) / (y·L′(x)) at one root of each lane. Horner's rule runs in x², on V's even and odd terms and on L's
// odd ones, which are all that L′ keeps. The evaluator has a zero above its highest term.
template <LaneArithmetic A>
typename A::Block lane_forney(const A& a, const FftTables& fft, const LaneErrata<A>& errata,
                              const typename A::Block& point) {
  using Block = typename A::Block;
  const Block x = A::map(fft.to_point, 0, point);
  const auto times_square = a.prepare(A::map(fft.to_point, 1, point));
  std::size_t j = (errata.top - 1) / 2 * 2;
  Block even = errata.evaluator[j];
  Block odd = errata.evaluator[j + 1];
  Block derivative = errata.locator[j + 1];
  while (j > 0) {
    j -= 2;
    even = A::add(a.multiply(times_square, even), errata.evaluator[j]);
    odd = A::add(a.multiply(times_square, odd), errata.evaluator[j + 1]);
    derivative = A::add(a.multiply(times_square, derivative), errata.locator[j + 1]);
  }
  const Block value = A::add(even, a.multiply(a.prepare(x), odd));
  const Block scale = a.multiply(a.prepare(A::translate(fft.divisor_table, point)), a.inverse(derivative));
  return a.multiply(a.prepare(value), scale);
}

}  // namespace alternant::detail
