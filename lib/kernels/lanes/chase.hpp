// Chase's decoder with Pyndiah's soft output, for a word in each lane. lib/soft/chase_pyndiah.hpp has the
// formulas, and is the plain twin of this.
//
// Each lane has its errors in other places, and a vector cannot fetch from a place for each lane. So a
// codeword is kept as the set of bits that it flips, with a flag for every point of the field, and both costs
// and rivals come from going through all the flags. In one lane:
//
//     point          0  1  2  3  4  5  6  7
//     cost           9  2 30  4 17 25  3 12        add along a line ↓
//     pattern 0      ·  ■  ·  ·  ·  ·  ·  ·         2   the best
//     pattern 1      ■  ·  ·  ■  ·  ·  ■  ·        16
//     pattern 2      ·  ·  ·  ■  ■  ·  ·  ■        33
//     rival         16 16  – 16 33  – 16 33        ← the least in a column, of those that differ from the
//     best
//
// Every codeword has an even weight, so the weakest bit is not chosen but follows from the others: it is
// flipped so as to leave a number of errors that has the parity of t. That halves the patterns and loses no
// codeword, since one that a pattern leaves t − 1 errors from is t or t − 2 from its neighbour.
#pragma once

#include "lib/kernels/lanes/few_errors.hpp"

namespace alternant::detail {

template <ByteSimd S, std::size_t kErrors>
class ChaseLanes {
 public:
  static void chase(const PowerSums& code, const ChaseRule& rule, const SoftWords& words,
                    std::uint8_t* scratch) {
    ChaseLanes lanes(code, rule, scratch);
    for (std::size_t first = 0; first < words.count; first += kLanes) {
      lanes.read(words.beliefs + first, words.pitch);
      lanes.list_codewords();
      lanes.find_rivals();
      lanes.write(words, first);
    }
  }

  static bool are_codewords(const PowerSums& code, const SoftWords& words) {
    for (std::size_t first = 0; first < words.count; first += kLanes) {
      Row sums[kErrors + 1] = {};
      Mask wrong{};
      for (std::size_t j = 0; j < code.n; ++j) {
        const Mask bits = load(words.decisions + j * words.pitch + first);
        add_bit(code, j, bits < 0, sums);
        wrong |= bits == 0;
      }
      if (!code.is_even) sums[kErrors] = Row{};
      for (const Row sum : sums) wrong |= sum != 0;
      if ((S::top_bits(vector(row(wrong))) & first_lanes(words.count - first)) != 0) return false;
    }
    return true;
  }

 private:
  using Vector = typename S::Vector;
  using Row = typename LaneBytes<S::kBytes>::Row;
  using Mask = typename LaneBytes<S::kBytes>::Mask;  // Also for bytes that have a sign.
  using Elements = typename LaneBytes<S::kBytes>::Elements;
  static constexpr std::size_t kLanes = S::kBytes;
  static constexpr std::size_t kMaxPoints = 256;
  static constexpr std::size_t kUsualTests = 5;

  ChaseLanes(const PowerSums& code, const ChaseRule& rule, std::uint8_t* scratch)
      : code_(code),
        rule_(rule),
        erased_(code.is_even ? 0 : 1),
        patterns_(std::size_t{1} << (rule.tests + erased_ - 1)),
        planes_(divide_up(1U << code.m, 8)),
        totals_(reinterpret_cast<Row*>(scratch)),
        flips_(totals_ + patterns_) {
    std::fill_n(costs_, 8 * planes_, repeat(kNoCodeword));
    if (erased_ != 0) costs_[0] = weak_points_[0] = Row{};
  }

  static Row repeat(std::size_t byte) { return Row{} + static_cast<std::uint8_t>(byte); }
  static Row row(Mask mask) { return reinterpret_cast<Row>(mask); }
  static Vector vector(Row bytes) { return reinterpret_cast<Vector>(bytes); }
  static Mask load(const std::int8_t* from) { return reinterpret_cast<Mask>(S::load(from)); }
  static Row least(Row a, Row b) { return a < b ? a : b; }
  static Row most(Row a, Row b) { return a < b ? b : a; }
  static Row plus(Row a, Row b) { return reinterpret_cast<Row>(S::add_saturated(vector(a), vector(b))); }
  static Row where_bit(Row bytes, Row flags, unsigned bit) {
    return reinterpret_cast<Row>(S::where_bit(vector(bytes), vector(flags), bit));
  }
  static Row cost_of(Mask belief) { return least(least(row(belief), -row(belief)), repeat(kMaxCost)); }

  // A point as a flag in one of the planes, which have 8 points each.
  struct Flag {
    Flag() = default;
    explicit Flag(Row point) : plane(point >> 3) {
      static constexpr std::uint8_t kBits[kPiece] = {1, 2, 4, 8, 16, 32, 64, 128};
      bit = reinterpret_cast<Row>(S::lookup(S::repeat_table(kBits), vector(point & 7)));
    }
    Row in(Row number) const { return row(plane == number) & bit; }
    Row plane, bit;
  };

  // The last sum is the parity, as a mask.
  [[gnu::always_inline]] static void add_bit(const PowerSums& code, std::size_t j, Mask ones, Row* sums) {
    const std::uint8_t x = code.points[j];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kErrors; ++i)
      sums[i] ^= row(ones) & repeat(i == 0 ? x : code.powers[i - 1][x]);
    sums[kErrors] ^= row(ones);
  }

  void read(const std::int8_t* beliefs, std::size_t pitch) {
    Row sums[kErrors + 1] = {};
    Row left[kMaxPoints];
    for (std::size_t j = 0, n = code_.n; j < n; ++j) {
      const Mask belief = load(beliefs + j * pitch);
      add_bit(code_, j, belief < 0, sums);
      costs_[code_.points[j]] = left[j] = cost_of(belief);
    }
    std::copy_n(sums, kErrors + 1, sums_);
    std::size_t taken = rule_.tests <= kUsualTests ? take_weakest<kUsualTests, true>(left, 0)
                                                   : take_weakest<kMaxTests, true>(left, 0);
    while (taken < rule_.summed) taken += take_weakest<3, false>(left, taken);
  }

  // Every cost drops through some registers, each of which keeps the lesser of two. What comes out at the
  // bottom is left for the next call. Of equal costs, the first stays highest.
  template <std::size_t kCount, bool kWithPoints>
  std::size_t take_weakest(Row* left, std::size_t taken) {
    Row costs[kCount];
    Row points[kCount] = {};
    std::fill_n(costs, kCount, repeat(kMaxCost + 1));
    for (std::size_t j = 0, n = code_.n; j < n; ++j) {
      const auto own = reinterpret_cast<Mask>(left[j]);
      Row cost = left[j];
      Row point = repeat(code_.points[j]);
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kCount; ++i) {
        const Row change = row(own < reinterpret_cast<Mask>(costs[i])) & (point ^ points[i]);
        points[i] ^= change;
        point ^= change;
        const Row held = costs[i];
        costs[i] = least(held, cost);
        cost = most(held, cost);
      }
      left[j] = cost;
    }
    std::copy_n(costs, kCount, weakest_ + taken);
    if constexpr (kWithPoints) std::copy_n(points, kCount, weak_points_ + erased_);
    return kCount;
  }

  // The patterns come in Gray's order, so each is the last with one more test flipped, and the weakest too.
  void list_codewords() {
    const FewErrors<S, kErrors> errors(code_);
    Row steps[kMaxTests][kErrors];
    Flag tests[kMaxTests];
    for (std::size_t i = 0; i < rule_.tests + erased_; ++i) {
      errors.powers(weak_points_[i], steps[i]);
      tests[i] = Flag(weak_points_[i]);
    }
    Row sums[kErrors];
    std::copy_n(sums_, kErrors, sums);
    Row tested[kMaxPoints / 8];
    std::fill_n(tested, planes_, Row{});

    for (std::size_t pattern = 0, planes = planes_; pattern < patterns_; ++pattern) {
      // The first pattern only mends the parity, so its two flips cancel where that is right already.
      const std::size_t i = pattern == 0 ? 0 : std::countr_zero(pattern) + 1;
      const Row cancels = pattern > 0 ? ~Row{} : kErrors % 2 == 0 ? ~sums_[kErrors] : sums_[kErrors];
      for (std::size_t e = 0; e < kErrors; ++e) sums[e] ^= steps[0][e] ^ (steps[i][e] & cancels);
      Row points[kErrors];
      Row total = ~row(errors.locate(sums, points));
      Flag flags[kErrors];
      for (std::size_t e = 0; e < kErrors; ++e) flags[e] = Flag(points[e]);
      Flag test = tests[i];
      test.bit &= cancels;

      Row number{};
      for (std::size_t plane = 0; plane < planes; ++plane, number += 1) {
        Row flips = tested[plane] ^= tests[0].in(number) ^ test.in(number);
        for (const Flag& flag : flags) flips ^= flag.in(number);
        flips_[pattern * planes + plane] = flips;
        Row cost{};
        ALTERNANT_UNROLL
        for (unsigned bit = 0; bit < 8; ++bit)
          cost = plus(cost, where_bit(costs_[8 * plane + bit], flips, bit));
        total = plus(total, cost);
      }
      totals_[pattern] = total;
    }
  }

  // A flag chooses between a value and zero, so this takes the most of the complements.
  void find_rivals() {
    const std::size_t patterns = patterns_;
    const std::size_t planes = planes_;
    Row best = repeat(kNoCodeword);
    Mask is_better[std::size_t{1} << (kMaxTests - 1)];
    for (std::size_t pattern = 0; pattern < patterns; ++pattern) {
      is_better[pattern] = least(best, totals_[pattern]) != best;
      best = least(best, totals_[pattern]);
    }
    best_ = best;
    for (std::size_t plane = 0; plane < planes; ++plane) {
      const Row* flips = flips_ + plane;
      Row of_best{};
      for (std::size_t pattern = 0; pattern < patterns; ++pattern)
        of_best ^= (of_best ^ flips[pattern * planes]) & row(is_better[pattern]);
      Row rivals[8] = {};
      for (std::size_t pattern = 0; pattern < patterns; ++pattern) {
        ALTERNANT_UNROLL
        for (unsigned bit = 0; bit < 8; ++bit)
          rivals[bit] =
              most(rivals[bit], where_bit(~totals_[pattern], flips[pattern * planes] ^ of_best, bit));
      }
      best_flips_[plane] = of_best;
      ALTERNANT_UNROLL
      for (unsigned bit = 0; bit < 8; ++bit) rivals_[8 * plane + bit] = ~rivals[bit];
    }
  }

  Row guesses() const {
    const ChaseRule rule = rule_;
    const auto* weakest = reinterpret_cast<const std::uint8_t*>(weakest_);
    std::uint16_t sums[kLanes] = {};
    for (std::size_t i = 0; i < rule.summed; ++i) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) sums[lane] += weakest[i * kLanes + lane];
    }
    const auto* best = reinterpret_cast<const std::uint8_t*>(&best_);
    std::uint8_t guessed[kLanes];
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      guessed[lane] = static_cast<std::uint8_t>(rule.guess(sums[lane], best[lane]));
    return reinterpret_cast<Row>(S::load(guessed)) & row(best_ != kNoCodeword);
  }

  void write(const SoftWords words, std::size_t first) const {
    const Row guess = guesses();
    const Row limit = least(plus(guess, repeat(ChaseRule::kSlack)), repeat(kMaxCost));
    const Row best = best_;
    const auto weigh = [weight = static_cast<Element>(rule_.weight)](Elements sizes) {
      return (sizes * weight + (1 << (ChaseRule::kUnitBits - 1))) >> ChaseRule::kUnitBits;
    };
    for (std::size_t j = 0, at = first, n = code_.n; j < n; ++j, at += words.pitch) {
      const std::size_t point = code_.points[j];
      const Mask belief = load(words.beliefs + at);
      const Mask agrees = (best_flips_[point / 8] & repeat(1U << point % 8)) == 0;
      // Towards the best codeword, the extrinsic is `total` less `own`.
      const Row own = row(agrees) & costs_[point];
      const Row total = rivals_[point] == kNoCodeword
                            ? own + guess
                            : least(plus(rivals_[point] - best, costs_[point] - own), own + limit);
      const Row size = most(total, own) - least(total, own);
      const Row negative = row((belief < 0) ^ agrees ^ (most(total, own) == total));
      const auto add = [negative](Mask to, Row amount) {
        return S::add_signed(vector(row(to)), vector((amount ^ negative) - negative));
      };
      const auto pairs = reinterpret_cast<Elements>(size);
      const Elements weighted = weigh(pairs & 0xff) | weigh(pairs >> 8) << 8;
      S::store(words.decisions + at, add(belief, size));
      S::store(words.beliefs + at, add(load(words.channel + at), reinterpret_cast<Row>(weighted)));
    }
  }

  const PowerSums& code_;
  const ChaseRule& rule_;
  std::size_t erased_;  // 1 if the bit at the point 0 is only imagined. It is then the weakest.
  std::size_t patterns_;
  std::size_t planes_;
  // For each pattern, what its codeword costs, and the planes of its flags.
  Row* totals_;
  Row* flips_;

  Row sums_[kErrors + 1];
  Row weakest_[kMaxTests + 2 * kMaxLaneErrors];  // Room for 3t + 2, and the rest of the last three.
  Row weak_points_[kMaxTests + 1];
  Row best_;
  Row best_flips_[kMaxPoints / 8];
  // By point. One that the code lacks costs too much to flip.
  Row costs_[kMaxPoints];
  Row rivals_[kMaxPoints];
};

template <ByteSimd S>
void chase_in_lanes(const PowerSums& code, const ChaseRule& rule, const SoftWords& words,
                    std::uint8_t* scratch) {
  constexpr std::array kByErrors{ChaseLanes<S, 1>::chase, ChaseLanes<S, 2>::chase, ChaseLanes<S, 3>::chase};
  kByErrors[code.t - 1](code, rule, words, scratch);
}

template <ByteSimd S>
bool are_codewords(const PowerSums& code, const SoftWords& words) {
  constexpr std::array kByErrors{ChaseLanes<S, 1>::are_codewords, ChaseLanes<S, 2>::are_codewords,
                                 ChaseLanes<S, 3>::are_codewords};
  return kByErrors[code.t - 1](code, words);
}

}  // namespace alternant::detail
