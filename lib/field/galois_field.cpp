#include <alternant/galois_field.hpp>

#include <numeric>
#include <string>
#include <vector>

#include "lib/field/integers.hpp"

namespace alternant {
namespace {

// Arithmetic in GF(p)[x] modulo a monic polynomial, digit by digit. It only serves to fill the tables.
class QuotientRing {
 public:
  QuotientRing(std::uint32_t p, std::uint32_t size, std::uint32_t poly) : p_(p), size_(size), poly_(poly) {}

  std::uint32_t multiply(std::uint32_t a, std::uint32_t b) const {
    if (size_ == p_) return a * b % p_;
    std::uint32_t product = 0;
    if (p_ == 2) {
      for (; b != 0; b >>= 1, a = a << 1 ^ (2 * a >= size_ ? poly_ : 0)) product ^= (b & 1) * a;
      return product;
    }
    for (; b != 0; b /= p_) {
      product = add_multiple(product, b % p_, a);
      a *= p_;
      a = add_multiple(a, p_ - a / size_, poly_);
    }
    return product;
  }

  // Whether a has order size − 1, which only a field's primitive elements have.
  bool is_primitive(std::uint32_t a) const {
    const std::uint32_t units = size_ - 1;
    if (power(a, units) != 1) return false;
    for (std::uint32_t rest = units; rest > 1;) {
      const std::uint32_t prime = detail::least_factor(rest);
      if (power(a, units / prime) == 1) return false;
      while (rest % prime == 0) rest /= prime;
    }
    return true;
  }

  // A monic factor of the modulus, of at most half its degree, or 0.
  std::uint32_t find_factor() const {
    for (std::uint32_t leading = p_; leading <= size_ / leading; leading *= p_) {
      for (std::uint32_t factor = leading; factor < 2 * leading; ++factor) {
        std::uint32_t rest = poly_;
        for (std::uint32_t place = size_; place >= leading; place /= p_) {
          rest = add_multiple(rest, p_ - rest / place, factor * (place / leading));
        }
        if (rest == 0) return factor;
      }
    }
    return 0;
  }

 private:
  std::uint32_t add_multiple(std::uint32_t a, std::uint32_t scalar, std::uint32_t b) const {
    if (p_ == 2) return a ^ (scalar & 1) * b;
    std::uint32_t sum = 0;
    for (std::uint32_t place = 1; a != 0 || b != 0; place *= p_, a /= p_, b /= p_) {
      sum += (a % p_ + scalar * (b % p_)) % p_ * place;
    }
    return sum;
  }

  std::uint32_t power(std::uint32_t a, std::uint32_t exponent) const {
    return detail::power_by_squaring(a, exponent,
                                     [this](std::uint32_t x, std::uint32_t y) { return multiply(x, y); });
  }

  std::uint32_t p_;
  std::uint32_t size_;
  std::uint32_t poly_;
};

std::uint32_t checked_size(std::uint32_t p, std::uint32_t m) {
  using std::to_string;
  if (p < 2 || detail::least_factor(p) != p) throw Error("p=" + to_string(p) + " is not a prime");
  if (m == 0) throw Error("m=0 is no field: m is at least 1");
  std::uint64_t size = 1;
  for (std::uint32_t i = 0; i < m; ++i) {
    size *= p;
    if (size > GaloisField::kMaxSize) {
      throw Error("GF(" + to_string(p) + "^" + to_string(m) +
                  ") is too large: a field has at most 2^16 = 65536 elements");
    }
  }
  return static_cast<std::uint32_t>(size);
}

std::uint32_t checked_poly(std::uint32_t p, std::uint32_t m, std::uint32_t size, std::uint32_t poly) {
  std::uint32_t least_primitive = size + 1;
  const auto suggestion = [&] {
    while (!QuotientRing(p, size, least_primitive).is_primitive(p)) ++least_primitive;
    return least_primitive;
  };
  if (poly == 0) return m == 1 ? 0 : suggestion();
  const std::string given = "poly=" + detail::format_digits(p, poly);
  const auto mend = [&] {
    return m == 1 ? "; a prime field needs none" : "; try " + detail::format_digits(p, suggestion());
  };
  if (m > 1 && poly < size && QuotientRing(p, size, poly + size).find_factor() == 0) {
    throw Error(given + " is not of degree m=" + std::to_string(m) +
                "; if its leading term is left out, write " + detail::format_digits(p, poly + size));
  }
  if (poly / size != 1) throw Error(given + " is not monic of degree m=" + std::to_string(m) + mend());
  if (const std::uint32_t factor = QuotientRing(p, size, poly).find_factor(); factor != 0) {
    throw Error(given + " is reducible (" + detail::format_digits(p, factor) +
                " divides it), so it makes no field" + mend());
  }
  return m == 1 ? 0 : poly;
}

}  // namespace

struct GaloisField::Tables {
  std::vector<std::uint32_t> log;
  std::vector<Element> exp;
  std::vector<Element> successor;
};

GaloisField::GaloisField(std::uint32_t p, std::uint32_t m, std::uint32_t poly)
    : p_(p), m_(m), units_(checked_size(p, m) - 1) {
  poly_ = checked_poly(p, m, size(), poly);
  const QuotientRing ring(p, size(), poly_);
  std::uint32_t base = 1;
  while (!ring.is_primitive(base)) ++base;

  auto tables = std::make_shared<Tables>();
  tables->log.assign(size(), 2 * units_);
  tables->exp.assign(4 * units_ + 1, 0);
  for (std::uint32_t i = 0, a = 1; i < units_; ++i, a = ring.multiply(a, base)) {
    tables->log[a] = i;
    tables->exp[i] = tables->exp[i + units_] = static_cast<Element>(a);
  }
  if (p != 2 && m > 1) {
    for (std::uint32_t a = 0; a < size(); ++a) {
      tables->successor.push_back(static_cast<Element>(a - a % p + (a + 1) % p));
    }
  }
  log_ = tables->log.data();
  exp_ = tables->exp.data();
  successor_ = tables->successor.data();
  tables_ = std::move(tables);
}

std::size_t GaloisField::table_bytes() const noexcept {
  return tables_->log.size() * sizeof(std::uint32_t) +
         (tables_->exp.size() + tables_->successor.size()) * sizeof(Element);
}

Element GaloisField::power(Element a, std::uint64_t exponent) const noexcept {
  if (a == 0) return exponent == 0 ? 1 : 0;
  return exp_[exponent % units_ * log_[a] % units_];
}

std::uint32_t GaloisField::order(Element a) const noexcept { return units_ / std::gcd(units_, log_[a]); }

}  // namespace alternant
