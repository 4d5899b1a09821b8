// Sequences over Q and over primes past 2^64: the command's only use of Boost.
#include "sequences/elements.hpp"
#include "sequences/sequence_over.hpp"
#include "support/integers.hpp"

#include <alternant/multiprecision.hpp>
#include <alternant/synthesis/lfsr.hpp>

namespace alternant::tool {
namespace {

BigInteger big_integer(std::string_view integer) {
  // Boost would take a leading zero for octal.
  if (!integer.starts_with("0x"))
    integer.remove_prefix(std::min(integer.find_first_not_of('0'), integer.size() - 1));
  return BigInteger(std::string(integer));
}

std::size_t bit_length(const BigInteger& a) { return a.is_zero() ? 0 : msb(abs(a)) + 1; }

std::size_t bit_length(const Rational& a) { return bit_length(a.numerator()) + bit_length(a.denominator()); }

// How long a computation takes depends on how its numbers grow, which no count of terms foretells. So the
// field adds up the work, in units of some 10 ns, and ends one that would run for minutes.
class MeteredRationals : public RationalField {
 public:
  Element add(const Element& a, const Element& b) const { return RationalField::add(charge(a, b, false), b); }
  Element subtract(const Element& a, const Element& b) const {
    return RationalField::subtract(charge(a, b, false), b);
  }
  Element multiply(const Element& a, const Element& b) const {
    return RationalField::multiply(charge(a, b, true), b);
  }

 private:
  const Rational& charge(const Rational& a, const Rational& b, bool product) const {
    constexpr std::uint64_t kMaxWork = 2'000'000'000;
    const std::uint64_t a_words = bit_length(a) / 64 + 1;
    const std::uint64_t b_words = bit_length(b) / 64 + 1;
    // Cancelling a fraction takes greatest common divisors, which are quadratic.
    const bool whole = a.denominator() == 1 && b.denominator() == 1;
    *work_ += whole ? 4 + (product ? a_words * b_words : a_words + b_words) / 8
                    : 16 * (a_words + b_words) + a_words * b_words / 4;
    if (*work_ > kMaxWork) {
      fail(
          "over Q this takes numbers too long to compute with; ask for less, or work modulo a prime with "
          "--field 998244353 --reduce");
    }
    return a;
  }

  std::shared_ptr<std::uint64_t> work_ = std::make_shared<std::uint64_t>();
};

// These fields have no fast products, so the register runs term by term, for as long as time and room allow.
template <Field F>
std::vector<typename F::Element> run_register(const Polynomial<F>& minimal,
                                              const std::vector<typename F::Element>& terms,
                                              std::size_t count) {
  constexpr std::size_t kMaxBits = std::size_t{1} << 27;
  constexpr std::size_t kMaxProducts = 50'000'000;
  const std::size_t taps = std::max<std::size_t>(
      1, minimal.degree() - std::ranges::count(minimal.coefficients(), minimal.field().zero()));
  if (count > kMaxProducts / taps) {
    fail("a recurrence with {} weights is slow to run in this field; give --extend {} or less", taps,
         kMaxProducts / taps);
  }
  Lfsr<F> lfsr(minimal, terms);
  std::vector<typename F::Element> next;
  for (std::size_t bits = 0; next.size() < count; bits += bit_length(next.back())) {
    if (bits > kMaxBits)
      fail("the further terms grow too long to print; give --extend {} or less", next.size());
    next.push_back(lfsr.next());
  }
  return next;
}

// An integer, or a decimal such as 0.25 or 1e-3, exactly.
Rational parse_decimal(std::string_view text) {
  constexpr std::uint64_t kMaxExponent = 9999;
  if (is_integer(text)) return big_integer(text);
  const std::size_t e = text.find('e');
  std::string digits(text.substr(0, e));
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);
  const FractionText exponent(e == text.npos ? "0" : text.substr(e + 1));
  const std::optional<std::uint64_t> size = parse_unsigned(exponent.numerator);
  if (!is_integer(digits) || !size || text.find('x') != text.npos) {
    fail("write an integer, a fraction such as 1/3 or a decimal such as 0.25");
  }
  if (*size > kMaxExponent) fail("an exponent is at most {}", kMaxExponent);
  const auto power_of_ten = [](std::uint64_t n) {
    return big_integer(fmt::format("1{}", std::string(static_cast<std::size_t>(n), '0')));
  };
  return {big_integer(digits) * power_of_ten(exponent.negative ? 0 : *size),
          power_of_ten(digits.size() - point + (exponent.negative ? *size : 0))};
}

class RationalSequence final : public SequenceOver<MeteredRationals> {
 public:
  RationalSequence() : SequenceOver(MeteredRationals{}) {}

  void push_text(std::string_view term) override {
    const std::string plain = normalise_term(term);
    const FractionText fraction(plain);
    if (fraction.denominator.find('/') != plain.npos) fail("it has two slashes");
    const Rational denominator = parse_decimal(fraction.denominator);
    if (denominator == RationalField::zero()) fail("it divides by zero");
    const Rational value =
        RationalField::multiply(parse_decimal(fraction.numerator), RationalField::inverse(denominator));
    terms_.push_back(fraction.negative ? RationalField::negate(value) : value);
  }

  // Modulo a large prime the profile is almost surely the same, and quick to find.
  void check_growth() const override {
    if (terms_.size() <= 2 * kMaxRationalJumps) return;
    const PrimeField field((1ULL << 61) - 1);
    const auto residue = [&](const BigInteger& a) {
      return static_cast<std::uint64_t>((a % field.p() + field.p()) % field.p());
    };
    std::vector<std::uint64_t> residues;
    for (const Rational& term : terms_) {
      const std::uint64_t denominator = residue(term.denominator());
      residues.push_back(
          denominator == 0 ? 0 : field.multiply(residue(term.numerator()), field.inverse(denominator)));
    }
    std::vector<std::size_t> profile = synthesize(field, residues).profile.values();
    profile.erase(std::unique(profile.begin(), profile.end()), profile.end());
    if (profile.size() - 1 > kMaxRationalJumps) {
      fail(
          "these terms have a complexity of about {}, which over Q takes numbers too long to compute with; "
          "give at most {} terms, or work modulo a prime with --field 998244353 --reduce",
          profile.back(), 2 * kMaxRationalJumps);
    }
  }

 private:
  std::vector<Term> predict(const Polynomial<MeteredRationals>& minimal, std::size_t count) const override {
    return run_register(minimal, terms_, count);
  }
};

class BigPrimeSequence final : public SequenceOver<BigPrimeField> {
 public:
  BigPrimeSequence(std::string_view p, bool reduce)
      : SequenceOver(BigPrimeField(big_integer(p))), reduce_(reduce) {}

  void push_text(std::string_view term) override {
    const std::string plain = normalise_term(term);
    const FractionText fraction(plain);
    const BigInteger denominator = element_of(fraction.denominator);
    if (denominator.is_zero()) fail("it divides by zero");
    const BigInteger value = field_.multiply(element_of(fraction.numerator), field_.inverse(denominator));
    terms_.push_back(fraction.negative ? field_.negate(value) : value);
  }

 private:
  std::vector<Term> predict(const Polynomial<BigPrimeField>& minimal, std::size_t count) const override {
    return run_register(minimal, terms_, count);
  }

  BigInteger element_of(std::string_view text) const {
    if (!is_integer(text)) fail("write an integer, or a fraction such as 1/3");
    const BigInteger integer = big_integer(text);
    if (!reduce_ && integer >= field_.p())
      fail("the field's elements are 0 to p - 1; --reduce takes integers modulo p");
    return field_.reduce(integer);
  }

  bool reduce_;
};

}  // namespace

std::unique_ptr<Sequence> make_big_sequence(const NamedField& field, bool reduce) {
  if (field.is_rational()) return std::make_unique<RationalSequence>();
  return std::make_unique<BigPrimeSequence>(field.big_prime, reduce);
}

}  // namespace alternant::tool
