// With noise of power 1 in each tone, and a signal of amplitude a and any phase in one of them, the
// likelihood of the tone whose amplitude is x is proportional to the Bessel function I₀(2·a·x).
#include "simulate/fsk.hpp"

#include "simulate/normal.hpp"

#include <alternant/rates.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace alternant::tool::simulation {
namespace {

/// ln I₀(z) to within 10⁻⁵: by its power series, and where that is slow by its asymptotic one.
double log_bessel(double z) {
  if (z > 8) {
    const double x = 1 / (8 * z);
    return z + std::log((1 + x * (1 + x * (4.5 + x * (37.5 + x * 459.375)))) /
                        std::sqrt(2 * std::numbers::pi * z));
  }
  double term = 1;
  double sum = 1;
  for (int i = 1; i <= 13; ++i) sum += term *= z * z * (0.25 / (i * i));
  return std::log(sum);
}

}  // namespace

double symbol_energy(const Framing& framing, double ebn0) {
  return std::log2(framing.code().q()) / (2 * std::pow(noise_deviation(framing, ebn0), 2));
}

// The textbook's sum alternates and cancels, so this integrates over the Rice density of the sent tone.
double fsk_error_rate(std::size_t q, double energy) {
  constexpr int kSteps = 4000;
  const double a = std::sqrt(energy);
  if (a > 60) return 0;
  const double step = (a + 8) / kSteps;
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double x = (i + 0.5) * step;
    const double beaten = -std::expm1(static_cast<double>(q - 1) * std::log1p(-std::exp(-x * x)));
    sum += 2 * x * std::exp(log_bessel(2 * a * x) - x * x - energy) * beaten;
  }
  return std::min(sum * step, 1.0);
}

Element FskModem::send(Element symbol, double energy, Random& random, std::span<float> likelihoods) {
  fill_normal(noise_, random);
  // These are √2 times the amplitudes. The phase is unknown to the receiver, so 0 is as good as any.
  noise_[2 * symbol] += static_cast<float>(std::sqrt(2 * energy));
  for (std::size_t tone = 0; tone < likelihoods.size(); ++tone) {
    const double real = noise_[2 * tone];
    const double imaginary = noise_[2 * tone + 1];
    likelihoods[tone] =
        static_cast<float>(log_bessel(std::sqrt(2 * energy * (real * real + imaginary * imaginary))));
  }
  return static_cast<Element>(std::ranges::max_element(likelihoods) - likelihoods.begin());
}

float bit_llr(std::span<const float> likelihoods, std::size_t bit) {
  std::array<float, 2> likeliest{};  // No logarithm of I₀ is negative.
  for (std::size_t tone = 0; tone < likelihoods.size(); ++tone)
    likeliest[tone >> bit & 1] = std::max(likeliest[tone >> bit & 1], likelihoods[tone]);
  return likeliest[0] - likeliest[1];
}

}  // namespace alternant::tool::simulation
