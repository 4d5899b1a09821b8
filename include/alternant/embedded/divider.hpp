// Long division by the generator g(x), the least polynomial over the alphabet that has the code's roots. The
// remainder of message(x)·x^(n−k) is the parity. A shift register finds it as the message goes by:
//
//                  ┌── feedback ───┬───────────────┬─── ... ───────────┐
//                  │              ×g₁             ×g₂                 ×g_(n−k)
//                  │               ↓               ↓                   │
//     message ──→ (+) ←── [ ] ←── (+) ←── [ ] ←── (+) ← ... ←── [ ] ←──┘
//
// The feedback is the next term of the quotient, and that multiple of g cancels the term which leaves.
#pragma once

#include <alternant/embedded/word.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <type_traits>

namespace alternant::embedded::detail {

// divide(message, size, remainder) writes the remainder's units, and may use one place more.
template <class D, class F>
concept Divider = requires(typename F::Element* remainder) {
  D::divide(nullptr, 0, remainder);
};

// Multiplies p₀ + p₁x + ... by 1 − root·x, as far as p_last. Read from the highest degree down, the same
// coefficients gain the factor x − root.
template <Field F>
constexpr void add_root(typename F::Element* p, size_t last, typename F::Element root) {
  for (size_t j = last; j > 0; --j) p[j] = F::subtract(p[j], F::multiply(p[j - 1], root));
}

// g, highest degree first, where the alphabet is the whole field.
template <Description kCode>
constexpr auto symbol_generator() {
  // Compilers limit their steps, which a long g would pass without tables. These stay in the compiler.
  using F = std::conditional_t<(kCode.r > 64), LogField<kCode.poly>, ShiftField<kCode.poly>>;
  std::array<typename F::Element, kCode.r + 1> g{1};
  for (uint32_t i = 0; i < kCode.r; ++i) {
    add_root<F>(g.data(), i + 1, F::scale(1, F::reduce(kCode.step * F::reduce(kCode.fcr + i))));
  }
  return g;
}

// Takes a product for each symbol of the register.
template <Description kCode, BinaryField F>
class SymbolDivider {
  using Element = typename F::Element;
  static constexpr size_t kR = kCode.r;
  static constexpr bool kLogarithms = std::is_same_v<F, LogField<kCode.poly>>;

  // g₁ to g_r, or their logarithms. None is zero, since g is a codeword and so has at least r + 1 terms.
  static constexpr auto kTaps = [] {
    const auto g = symbol_generator<kCode>();
    std::array<Element, kR> taps{};
    for (size_t j = 0; j < kR; ++j) {
      taps[j] = g[j + 1];
      if constexpr (kLogarithms) taps[j] = F::kTable.log[taps[j]];
    }
    return taps;
  }();

 public:
  static constexpr void divide(const Element* message, size_t size, Element* remainder) {
    clear(remainder, kR + 1);
    for (size_t i = 0; i < size; ++i) {
      const Element feedback = Form<kCode>::read(message[i]) ^ remainder[0];
      if constexpr (!kLogarithms) {
        for (size_t j = 0; j < kR; ++j) remainder[j] = remainder[j + 1] ^ F::multiply(kTaps[j], feedback);
      } else if (feedback != 0) {
        const uint32_t log = F::kTable.log[feedback];
        for (size_t j = 0; j < kR; ++j)
          remainder[j] = remainder[j + 1] ^ F::kTable.exp[F::fold(log + kTaps[j])];
      } else {
        for (size_t j = 0; j < kR; ++j) store(remainder[j], remainder[j + 1]);
      }
    }
  }
};

// Keeps the register in limbs of 32 bits, top first, and takes kBits of the message at a time. What their
// feedback adds is a row of a table. With one bit at a time, the rows are just 0 and g.
template <Description kCode, uint32_t kBits>
class RowDivider {
  using F = ShiftField<kCode.poly>;
  static_assert(sizeof(typename Form<kCode>::Unit) == 1,
                "tables of remainders need symbols of at most 8 bits");
  static constexpr size_t kSize = Form<kCode>::kRemainderSize;
  static constexpr size_t kLimbs = (kSize + 3) / 4;

  struct Register {
    uint32_t limbs[kLimbs];

    constexpr uint32_t top(uint32_t bits) const { return limbs[0] >> (32 - bits); }
    // Not a loop, which a build for size would leave rolled up and in memory, at half the speed.
    template <uint32_t kShift, size_t kJ = 0>
    constexpr void shift_and_add(const Register& row) {
      limbs[kJ] = limbs[kJ] << kShift ^ row.limbs[kJ];
      if constexpr (kJ + 1 < kLimbs) {
        limbs[kJ] ^= limbs[kJ + 1] >> (32 - kShift);
        shift_and_add<kShift, kJ + 1>(row);
      }
    }
  };

  // The product of the roots' minimal polynomials, which are binary. It starts so far up that g's leading
  // term falls off the top.
  static constexpr Register binary_generator() {
    constexpr Register kZero{};
    Register g{};
    g.limbs[kLimbs - 1] = uint32_t{1} << (32 * uint32_t{kLimbs} - Form<kCode>::kChecks);
    for (uint32_t i = 0; i < kCode.r; ++i) {
      const uint32_t degree = new_conjugates(i, kCode.fcr, kCode.order());
      if (degree == 0) continue;
      typename F::Element minimal[kCode.m() + 1] = {1};
      typename F::Element root = F::scale(1, F::reduce(kCode.fcr + i));
      for (size_t j = 1; j <= degree; ++j, root = F::multiply(root, root)) add_root<F>(minimal, j, root);
      const Register factor = g;
      for (size_t j = 1; j <= degree; ++j) g.template shift_and_add<1>(minimal[j] != 0 ? factor : kZero);
    }
    return g;
  }

  // Rows are linear in the feedback, so those for single bits give the rest. In a binary code each such row
  // is the last after one more step of the register.
  static constexpr auto kRows = [] {
    std::array<Register, size_t{1} << (kCode.binary ? kBits : kCode.m())> rows{};
    if constexpr (kCode.binary) {
      rows[1] = binary_generator();
      for (size_t bit = 2; bit < rows.size(); bit *= 2) {
        rows[bit] = rows[bit / 2];
        rows[bit].template shift_and_add<1>(rows[rows[bit].top(1)]);
      }
    } else {
      const auto g = symbol_generator<kCode>();
      for (size_t bit = 1; bit < rows.size(); bit *= 2) {
        for (size_t j = 0; j < kSize; ++j) {
          rows[bit].limbs[j / 4] |= product(g[j + 1], static_cast<uint32_t>(bit), kCode.poly)
                                    << (24 - j % 4 * 8);
        }
      }
    }
    for (size_t v = 1; v < rows.size(); ++v) {
      const size_t rest = v & (v - 1);
      for (size_t j = 0; j < kLimbs; ++j) rows[v].limbs[j] = rows[rest].limbs[j] ^ rows[v - rest].limbs[j];
    }
    return rows;
  }();

 public:
  static constexpr void divide(const std::uint8_t* message, size_t size, typename F::Element* remainder) {
    Register state;
    clear(state.limbs, kLimbs);
    for (size_t i = 0; i < size; ++i) {
      state.limbs[0] ^= uint32_t{Form<kCode>::read({message, size}, i)} << 24;
      for (uint32_t done = 0; done < 8; done += kBits)
        state.template shift_and_add<kBits>(kRows[state.top(kBits)]);
    }
    for (size_t j = 0; j < kSize; ++j) {
      remainder[j] = static_cast<std::uint8_t>(state.limbs[j / 4] >> (24 - j % 4 * 8));
    }
  }
};

}  // namespace alternant::embedded::detail
