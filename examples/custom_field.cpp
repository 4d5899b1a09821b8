// A field of your own: GF(7²) as the numbers a + b·i modulo 7. Every algorithm takes any type that meets the
// concept.
#include <alternant/synthesis/lfsr.hpp>
#include <alternant/synthesis/synthesize.hpp>

#include <cstdio>
#include <vector>

namespace {

struct GaussianField {
  // −1 is no square modulo a prime that is 3 modulo 4, so i is new and every norm but zero's has an inverse.
  static constexpr int kP = 7;

  struct Element {
    int re = 0;
    int im = 0;
    bool operator==(const Element&) const = default;
  };

  // Equal elements must compare equal, so each has one form.
  static Element make(int re, int im) { return {(re % kP + kP) % kP, (im % kP + kP) % kP}; }

  static Element zero() { return {0, 0}; }
  static Element one() { return {1, 0}; }
  static Element add(Element a, Element b) { return make(a.re + b.re, a.im + b.im); }
  static Element subtract(Element a, Element b) { return make(a.re - b.re, a.im - b.im); }
  static Element negate(Element a) { return make(-a.re, -a.im); }
  static Element multiply(Element a, Element b) {
    return make(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
  }
  static Element inverse(Element a) {
    int scale = 1;
    while (scale * (a.re * a.re + a.im * a.im) % kP != 1) ++scale;
    return make(scale * a.re, -scale * a.im);
  }
};
static_assert(alternant::Field<GaussianField>);

}  // namespace

int main() try {
  using Element = GaussianField::Element;
  const GaussianField field;

  // n·(2 + i)^n, whose minimal polynomial is (x − 2 − i)².
  std::vector<Element> terms;
  Element power = GaussianField::one();
  for (int n = 0; n < 9; ++n) {
    terms.push_back(GaussianField::multiply(GaussianField::make(n, 0), power));
    power = GaussianField::multiply(power, {2, 1});
  }
  const Element held_back = terms.back();
  terms.pop_back();

  const alternant::Recurrence found = alternant::synthesize(field, terms);
  std::printf("complexity %zu, minimal polynomial from the lowest degree:", found.complexity());
  for (const Element& c : found.minimal.coefficients()) std::printf(" %d+%di", c.re, c.im);

  const Element next = alternant::Lfsr(found.minimal, terms).next();
  std::printf("\nnext term %d+%di\n", next.re, next.im);
  return next == held_back ? 0 : 1;
} catch (const alternant::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
