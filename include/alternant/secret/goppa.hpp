// The decoder of a binary Goppa code whose polynomial g and support are secret.
//
// The support is a secret order of the field. So all arithmetic is done for the whole field in a public
// order, and only single bits pass through the permutation:
//
//     ciphertext → Beneš, backward → × 1/g² → transposed FFT → solver → FFT → zeros → Beneš → errors
//                                               2t syndromes    locator
//
// Decoders usually end by encoding again, to see that the errors have the right syndrome. This one need not.
// A recurrence of length t with t roots X_k in the support gives values Y_k ≠ 0 with S ≡ Σ Y_k / (x − X_k)
// modulo g². The word is binary, so S′ = S², and g divides the numerator of Σ √(Y_k² + Y_k) / (x − X_k). That
// has a lower degree than g, so it is zero, and every Y_k is 1.
#pragma once

#include <alternant/secret/benes.hpp>
#include <alternant/secret/fft.hpp>
#include <alternant/secret/solver.hpp>
#include <alternant/secret/wipe.hpp>

#include <bit>
#include <cstdint>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

// The transforms work on rows B, and the solver on vectors SolverVector.
template <uint32_t kPoly, size_t kN, size_t kT, BitRow B, FieldVector SolverVector>
class GoppaDecoder {
  using V = Slices<kPoly, B>;
  using Limb = typename B::Limb;
  using Network = BenesNetwork<V::kM, B>;
  using Syndromes = AdditiveFft<kPoly, B, std::bit_ceil(2 * kT)>;
  using Values = AdditiveFft<kPoly, B, std::bit_ceil(kT + 1)>;
  using KeyEquation = Solver<SolverVector, 2 * kT, 0>;
  static constexpr size_t kRows = Values::kVectors;
  static constexpr size_t kChecks = V::kM * kT;
  static_assert(kN % 8 == 0 && kChecks < kN && kN <= kRows * B::kLanes);

 public:
  static constexpr size_t kCodeSize = 2 * kT + Network::kControlBytes;
  static constexpr size_t kSyndromeSize = (kChecks + 7) / 8;
  static constexpr size_t kStack = stack_for<V>(kRows * sizeof(B) + (3 * kT + 1) * sizeof(Element) +
                                                Syndromes::kScratch + KeyEquation::kScratch);

  // Takes g without its leading 1, and then the control bits. Returns whether they make a code: g must have
  // no root in the support.
  Mask set(const std::uint8_t* code) {
    Element g[kT + 1];
    for (size_t i = 0; i < kT; ++i) {
      g[i] = static_cast<Element>(read_limb<uint32_t>(code + 2 * i, 2) & embedded::detail::order_of(V::kM));
    }
    g[kT] = 1;
    support_.set(code + 2 * kT);

    B roots[kRows];
    Values::evaluate(g, [&](size_t j, const V& values) {
      roots[j] = values.zero_lanes();
      weights_[j] = inverse(values.squared());
    });
    support_.forward(roots);
    return is_equal(count_in_word(roots), 0);
  }

  // Finds exactly t errors, or writes zeros. `allowed` can forbid success.
  Mask decode(const std::uint8_t* syndrome, std::uint8_t* errors, Mask allowed) const {
    const uint32_t padding = syndrome[kSyndromeSize - 1] >> (kChecks - 8 * (kSyndromeSize - 1));
    B bits[kRows];
    read_word(syndrome, bits);
    support_.backward(bits);
    Element syndromes[2 * kT];
    Syndromes::sum_powers([&](size_t j) { return weights_[j] & bits[j]; }, syndromes);

    // Reversed, the locator has the errors' own elements as roots, even 0. With fewer than t errors it would
    // gain a false root there, which is why the length is checked as well as the count.
    const auto recurrence = KeyEquation::solve(syndromes);
    Element locator[kT + 1];
    for (size_t i = 0; i <= kT; ++i) locator[i] = recurrence.locator(kT - i);
    Values::evaluate(locator, [&](size_t j, const V& values) { bits[j] = values.zero_lanes(); });
    support_.forward(bits);

    const Mask accepted =
        allowed & is_equal(padding, 0) & is_equal(recurrence.length, kT) & is_equal(count_in_word(bits), kT);
    write_word(bits, accepted, errors);
    return accepted;
  }

 private:
  // The parity-check matrix starts with the identity, so the syndrome followed by zeros is a received word.
  static void read_word(const std::uint8_t* syndrome, B* rows) {
    for (size_t j = 0, at = 0; j < kRows; ++j) {
      Limb limbs[kLimbs<B>]{};
      for (size_t i = 0; i < kLimbs<B> && at < kSyndromeSize; ++i, at += sizeof(Limb)) {
        limbs[i] = read_limb<Limb>(syndrome + at, kSyndromeSize - at);
      }
      rows[j] = B::load(limbs);
    }
  }

  // Calls use(limb, at, size) for each limb of the first kN bits, which has `size` bytes of them from byte
  // `at`.
  template <std::invocable<Limb, size_t, size_t> Use>
  static void for_limbs(const B* rows, const Use& use) {
    constexpr size_t kWhole = kN / kLimbBits<B>;
    constexpr size_t kRest = kN % kLimbBits<B>;
    Limb limbs[kLimbs<B>];
    for (size_t i = 0; i < kWhole + (kRest != 0); ++i) {
      if (i % kLimbs<B> == 0) rows[i / kLimbs<B>].store(limbs);
      const Limb limb = limbs[i % kLimbs<B>];
      if (i < kWhole) {
        use(limb, i * sizeof(Limb), sizeof(Limb));
      } else {
        use(limb & ((Limb{1} << kRest) - 1), i * sizeof(Limb), kRest / 8);
      }
    }
  }

  static uint32_t count_in_word(const B* rows) {
    uint32_t count = 0;
    for_limbs(rows, [&](Limb limb, size_t, size_t) { count += count_ones(limb); });
    return count;
  }

  static void write_word(const B* rows, Mask kept, std::uint8_t* bytes) {
    const Limb mask = mask_of_bit<Limb>(kept, 0);
    for_limbs(rows, [=](Limb limb, size_t at, size_t size) {
      ALTERNANT_SECRET_UNROLL
      for (size_t i = 0; i < size; ++i) bytes[at + i] = static_cast<std::uint8_t>((limb & mask) >> 8 * i);
    });
  }

  Network support_;
  V weights_[kRows];  // 1/g(α)², in the FFT's order.
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
