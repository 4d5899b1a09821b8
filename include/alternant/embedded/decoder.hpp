// The decoder of both families. It finds a word's errata: f erasures, whose places are known, and e errors.
//
// An erratum of value Y at degree d has the locator X = β^d. A codeword vanishes at the code's roots, so
// there the word has the values of its errata alone. Those are the syndromes:
//
//     S_i = Σ Y·X^(fcr + i),  i < r.
//
// Each erratum adds a geometric series, so S(x) ≡ Σ Y·X^fcr / (1 − X·x) modulo x^r. Decoding clears those
// denominators, which are Γ(x) for the erasures and Λ(x) for the errors, in one array:
//
//        S ────── × Γ ──────→ Γ·S ────── × Λ ──────→ Ω ── Forney ──→ each Y
//                              │          ↑
//                              └→ Berlekamp-Massey, Chien
//
// What is left is the numerator Ω, of degree below e + f. That is the key equation.
#pragma once

#include <alternant/embedded/divider.hpp>

#include <cstddef>
#include <span>

namespace alternant::embedded::detail {

template <Description kCode, BinaryField F, Divider<F> D>
class Decoder {
  using Element = typename F::Element;
  using Form = detail::Form<kCode>;
  using Word = typename Form::Word;
  static constexpr size_t kR = kCode.r;

 public:
  template <size_t kExtent>
  static constexpr int decode(const Word& word, const std::span<const uint32_t, kExtent>& erasures) {
    if (!Form::fits(word.message, word.parity) || !Form::in_field(word.parity)) return -1;
    Decoder decoder;
    const bool damaged = decoder.find_syndromes(word);
    for (const uint32_t position : erasures) {
      const uint32_t degree = word.last() - position;  // In the padding, this is n or more.
      if (position >= word.positions()) return -1;
      if (degree < kCode.n) decoder.add_erratum(degree);
      if (decoder.count_ > kR) return -1;
    }
    if (!damaged) return 0;

    const size_t f = decoder.count_;
    decoder.clear_denominators(0);
    const size_t e = decoder.berlekamp_massey();
    if (2 * e + f > kR) return -1;
    decoder.chien(e, word.length());
    if (decoder.count_ != e + f) return -1;
    decoder.clear_denominators(f);
    return decoder.correct(word);
  }

  // The rest is for binary codes. Each returns the number of errors, or -1.
  using Positions = std::span<uint32_t, kR / 2>;

  static constexpr int count_errors(const Word& word) {
    Decoder decoder;
    return decoder.find_syndromes(word) ? decoder.count_flips(word.length()) : 0;
  }

  static constexpr int locate_from_remainder(const std::uint8_t* remainder, size_t message_size,
                                             Positions positions) {
    Decoder decoder;
    // The parity's mask is in both terms of the difference.
    for (size_t j = 0; j < Form::kRemainderSize; ++j) store(decoder.degrees_[j], Form::kMask);
    return decoder.evaluate_remainder(remainder) ? decoder.list_flips(message_size, positions) : 0;
  }

  static constexpr int locate_from_syndromes(const std::uint16_t* odd, size_t message_size,
                                             Positions positions) {
    Decoder decoder;
    for (size_t i = 0; i < kR; ++i) {
      if (odd[i / 2] > kCode.order()) return -1;
      decoder.S_[i] = i % 2 == 0 ? static_cast<Element>(odd[i / 2]) : decoder.even_syndrome(i);
    }
    return decoder.list_flips(message_size, positions);
  }

 private:
  // Returns whether any is not zero. The word's remainder modulo g is the parity that it should have, less
  // the parity that it has. Since g vanishes at the roots, that has the same syndromes, and is much shorter.
  constexpr bool find_syndromes(const Word& word) {
    D::divide(word.message.data(), word.message.size(), degrees_);
    return evaluate_remainder(word.parity.data());
  }

  // The second half of that, with the parity that it should have in degrees_.
  constexpr bool evaluate_remainder(const typename Form::Unit* parity) {
    Element* const remainder = degrees_;
    Element any = 0;
    for (size_t j = 0; j < Form::kRemainderSize; ++j) {
      remainder[j] ^= Form::read(parity[j]);
      any |= kCode.binary && j + 1 == Form::kRemainderSize ? remainder[j] & Form::kLastBits : remainder[j];
    }
    if (any == 0) return false;

    for (size_t i = 0; i < kR; ++i) {
      if (kCode.binary && kCode.fcr == 1 && i % 2 == 1) {
        S_[i] = even_syndrome(i);
        continue;
      }
      const Element root = beta_to(kCode.fcr + static_cast<uint32_t>(i));
      Element sum = 0;
      for (size_t j = 0; j < Form::kChecks; ++j) {
        const Element term = kCode.binary ? remainder[j / 8] >> (7 - j % 8) & 1 : remainder[j];
        sum = F::add(F::multiply(sum, root), term);
      }
      S_[i] = sum;
    }
    return true;
  }

  // S_i is the value at α^(i+1), and a binary word has c(x²) = c(x)².
  constexpr Element even_syndrome(size_t i) const { return F::multiply(S_[i / 2], S_[i / 2]); }

  // With no erasures. Where the even syndromes are squares of others, every value is then 1.
  constexpr int count_flips(uint32_t length) {
    const size_t e = berlekamp_massey();
    if (2 * e > kR) return -1;
    chien(e, length);
    if constexpr (kCode.fcr != 1) {
      clear_denominators(0);
      if (!are_symbols()) return -1;
    }
    return count_ == e ? static_cast<int>(e) : -1;
  }

  constexpr int list_flips(size_t message_size, Positions positions) {
    const int count = count_flips(Form::length(message_size));
    for (size_t i = 0; count > 0 && i < count_; ++i)
      positions[i] = Form::last(message_size) - degrees_[count_ - 1 - i];
    return count;
  }

  // A degree that comes twice counts once.
  constexpr void add_erratum(uint32_t degree) {
    for (size_t i = 0; i < count_; ++i) {
      if (degrees_[i] == degree) return;
    }
    degrees_[count_++] = static_cast<Element>(degree);
  }

  constexpr void clear_denominators(size_t first) {
    for (size_t i = first; i < count_; ++i) add_root<F>(S_, kR - 1, beta_to(degrees_[i]));
  }

  // Finds the least e, with its Λ, such that the terms of Λ·Γ·S vanish from x^(e + f) on. It gives up as soon
  // as 2e + f > r. The library's solver templates cannot serve, since their polynomials are on the heap.
  //
  // Step i looks at the term of x^(f + i), the discrepancy. B is an earlier Λ, scaled and shifted so that x·B
  // has a discrepancy of 1. A multiple of that cancels this one; and if e then grows, the old Λ becomes B.
  constexpr size_t berlekamp_massey() {
    const size_t terms = count_ < kR ? kR - count_ : 0;  // So that GCC sees the bound, and does not warn.
    Element* const B = degrees_ + count_;
    clear(lambda_, terms / 2 + 1);
    clear(B, terms / 2 + 1);
    lambda_[0] = B[0] = 1;
    size_t e = 0;
    for (size_t i = 0; i < terms && 2 * e <= terms; ++i) {
      Element discrepancy = 0;
      for (size_t j = 0; j <= e; ++j) {
        discrepancy = F::add(discrepancy, F::multiply(S_[count_ + i - j], lambda_[j]));
      }
      const bool grows = discrepancy != 0 && 2 * e <= i;
      const Element scale = grows ? F::inverse(discrepancy) : 0;
      if (grows) e = i + 1 - e;
      for (size_t j = terms / 2; j > 0; --j) {
        store(B[j], scale != 0 ? F::multiply(scale, lambda_[j]) : B[j - 1]);
        store(lambda_[j], F::subtract(lambda_[j], F::multiply(B[j - 1], discrepancy)));
      }
      B[0] = scale;
    }
    return e;
  }

  // Adds the errors whose locators lie in the word. Those are the roots of X^e·Λ(1/X) = Σ Λ_j·X^(e−j). From
  // one degree to the next, term j gains a factor β^(e−j), which is cheap even without tables.
  constexpr void chien(size_t e, uint32_t length) {
    const size_t all = count_ + e;
    for (uint32_t degree = 0; degree < length && count_ < all; ++degree) {
      Element sum = lambda_[e];
      uint32_t exponent = 0;
      for (size_t j = e; j-- > 0;) {
        sum = F::add(sum, lambda_[j]);
        exponent = kCode.step == 1 ? exponent + 1 : F::fold(exponent + kCode.step);
        lambda_[j] = F::scale(lambda_[j], exponent);
      }
      if (sum == 0) add_erratum(degree);
    }
  }

  // The value of erratum i. Ω(x) = Σ Y·X^fcr·Π (1 − X'·x), with each product over the other locators X'. At
  // x = 1/X only one term is left, and so
  //
  //     Y = X^(e+f−1)·Ω(1/X) / (X^fcr·Π (X − X')).
  constexpr Element forney(size_t i) const {
    const Element X = beta_to(degrees_[i]);
    Element numerator = 0;
    Element denominator = beta_to(kCode.fcr * degrees_[i]);
    for (size_t j = 0; j < count_; ++j) {
      numerator = F::add(F::multiply(numerator, X), S_[j]);
      if (j != i) denominator = F::multiply(denominator, F::subtract(X, beta_to(degrees_[j])));
    }
    return F::multiply(numerator, F::inverse(denominator));
  }

  constexpr bool are_symbols() const {
    for (size_t i = 0; kCode.binary && i < count_; ++i) {
      if (forney(i) > 1) return false;
    }
    return true;
  }

  // These errata have all r syndromes, so taking them off leaves a codeword, provided that each is a symbol.
  // Returns how many changed: an erased symbol may have been right.
  constexpr int correct(const Word& word) const {
    if (!are_symbols()) return -1;
    int changed = 0;
    for (size_t i = 0; i < count_; ++i) {
      const Element Y = forney(i);
      word.add(degrees_[i], Y);
      if (Y != 0) ++changed;
    }
    return changed;
  }

  static constexpr Element beta_to(uint32_t exponent) {
    // In a wide field the product could pass 32 bits.
    if (sizeof(Element) > 1) exponent = F::reduce(exponent);
    return F::scale(1, F::reduce(kCode.step * exponent));
  }

  Element S_[kR];
  Element lambda_[kR / 2 + 1];
  // Stack is scarce, so while this has room it holds the remainder, and then B.
  Element degrees_[(kR > Form::kRemainderSize ? kR : Form::kRemainderSize) + 1];
  size_t count_ = 0;
};

}  // namespace alternant::embedded::detail
