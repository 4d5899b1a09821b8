// Works out the intervals and the closed forms.
#include "simulate/rates.hpp"

#include <alternant/rates.hpp>

#include <algorithm>
#include <cmath>

namespace alternant::tool::simulation {
namespace {

Rate wilson(double rate, double trials) {
  constexpr double kZ = 1.959963984540054;  // 95% of a normal distribution lies within so many deviations.
  const double pull = kZ * kZ / trials;
  const double centre = (rate + pull / 2) / (1 + pull);
  const double half = std::sqrt(pull * (rate * (1 - rate) + pull / 4)) / (1 + pull);
  return {rate, rate == 0 ? 0 : centre - half, rate == 1 ? 1 : centre + half};
}

}  // namespace

void Counts::add(const Loss& loss) {
  ++(loss.noticed ? failures : miscorrections);
  ml_errors += loss.unavoidable ? 1 : 0;
  wrong_bits += loss.wrong_bits;
  wrong_bits_squared += std::pow(static_cast<double>(loss.wrong_bits), 2);
}

Rate frame_rate(std::uint64_t events, std::uint64_t frames) {
  return wilson(static_cast<double>(events) / static_cast<double>(frames), static_cast<double>(frames));
}

Rate bit_error_rate(const Counts& counts, std::uint64_t bits_per_frame) {
  const auto frames = static_cast<double>(counts.frames);
  const auto bits = static_cast<double>(bits_per_frame);
  const double rate = static_cast<double>(counts.wrong_bits) / frames / bits;
  // With nothing to tell the clumps' size by, assume the worst: that a frame is wrong as a whole.
  if (counts.wrong_bits == 0 || counts.frames == 1) return wilson(rate, frames);
  const double variance = counts.wrong_bits_squared / frames / (bits * bits) - rate * rate;
  const double independent = variance > 0 ? rate * (1 - rate) / variance : bits;
  return wilson(rate, frames * std::min(independent, bits));
}

std::optional<double> closed_form(const StreamForm& form, std::size_t radius, Noise noise, double level) {
  if (form.framing.is_layered()) return std::nullopt;
  if (noise == Noise::burst) {
    if (!form.plain || !form.units_are_symbols()) return std::nullopt;
    return level > static_cast<double>(form.words() * radius) ? 1 : 0;
  }
  if (noise == Noise::erasures) return frame_erasure_rate(form.framing, level);
  if (noise == Noise::fsk) {
    const auto bits = static_cast<double>(symbol_bits(form.code()));
    if (bits == 0) return std::nullopt;
    // As many symbols would be wrong if their bits flipped at this rate.
    const double wrong = fsk_error_rate(form.code().q(), symbol_energy(form.framing, level));
    return frame_error_rate(form.framing, radius, -std::expm1(std::log1p(-wrong) / bits));
  }
  return frame_error_rate(form.framing, radius,
                          noise == Noise::flips ? level : gaussian_flip_rate(form.framing, level));
}

}  // namespace alternant::tool::simulation
