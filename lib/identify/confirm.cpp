#include "lib/identify/confirm.hpp"

#include <alternant/rates.hpp>
#include <alternant/spec.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/identify/significance.hpp"
#include "lib/identify/standards.hpp"

namespace alternant::detail {
namespace {

constexpr double kMostLog10Chance = -6;
constexpr double kWeakParityBits = 32;

// Of the bits that vary in the sample, the share that lies in words.
double coverage(const Framing& framing, const Sample& sample) {
  int varying = 0;
  int covered = 0;
  for (std::size_t at = 0; at < sample.bytes; ++at) {
    varying += std::popcount(sample.varying[at]);
    covered += std::popcount(static_cast<std::uint8_t>(sample.varying[at] & framing.used_in_frame()[at]));
  }
  return varying == 0 ? 1 : static_cast<double>(covered) / varying;
}

bool is_constant(const Framing& framing, const Sample& sample, std::size_t symbols) {
  for (std::size_t i = 0; i < std::min(symbols, framing.symbols(0)); ++i) {
    if (framing.symbol(sample.varying.data(), 0, i) != 0) return false;
  }
  return true;
}

std::vector<std::string> doubts_about(const Framing& framing, const Explanation& explanation,
                                      const Sample& sample) {
  std::vector<std::string> doubts;
  if (explanation.fitted_mask) {
    doubts.emplace_back(
        "A mask on the parity, a scrambler over the data, and constant bytes that the code covers all look "
        "alike. Frames are repaired either way, but messages may still be scrambled. A frame whose data you "
        "know "
        "would tell.");
  }
  const std::size_t first_byte = framing.place(0, 0, 0) / 8;
  const bool after_constant =
      first_byte > 0 && sample.varying[first_byte - 1] == 0 && framing.used_in_frame()[first_byte - 1] == 0;
  if (is_constant(framing, sample, framing.code().q() == 2 ? 8 : 1) ||
      (after_constant && explanation.fitted_mask)) {
    doubts.emplace_back(
        "The bytes at the start of the word are the same in every frame, so it may be longer or shorter "
        "there. Frames that differ in those bytes would tell.");
  }
  const std::size_t parity = framing.code().n() - framing.code().k();
  bool looks_random = sample.frames.size() >= 16 && framing.words() == 1;
  for (std::size_t i = 0; i < parity; ++i)
    looks_random &= framing.symbol(sample.varying.data(), 0, i) + 1U == 1U << framing.symbol_bits(0, i);
  if (looks_random) {
    doubts.emplace_back(
        "The data looks as random as the parity, so the word may as well run backwards, with its parity at "
        "the other end. Frames are repaired either way. Frames with text or padding in them would tell.");
  }
  return doubts;
}

}  // namespace

std::optional<Finding> confirm(const Explanation& explanation, const Sample& sample) {
  const FrameSpec spec = parse_frame_spec(explanation.spec);
  const Framing framing(Code(spec.code), spec.layout, sample.source.packing);
  if (framing.frame_bytes() != sample.bytes) return std::nullopt;
  std::vector<std::uint8_t> decoded = sample.kept;
  std::vector<Outcome> outcomes(sample.count() * framing.words());
  const Summary summary = FrameDecoder(framing).decode(decoded, outcomes);
  if (summary.clean + summary.corrected == 0) return std::nullopt;

  // A stream's period and start were searched for too.
  const double log2_searched =
      explanation.log2_search_size +
      (sample.source.frame_bits == 0 ? 2 * std::log2(static_cast<double>(sample.bytes)) : 0);
  const double chance = log2_searched * std::log10(2) +
                        log10_chance_in_noise(framing, decoded, outcomes, explanation.fitted_mask);
  if (chance > kMostLog10Chance) return std::nullopt;

  const Code& code = framing.code();
  const double parity_bits = static_cast<double>(code.n() - code.k()) * std::log2(code.q());
  // Counters and tables can meet a few checks now and then, which noise cannot, but seldom most of the time.
  const bool is_standard = find_standard(explanation.spec) != nullptr;
  if (!is_standard && parity_bits <= kWeakParityBits &&
      5 * summary.clean < 2 * (outcomes.size() - summary.erased))
    return std::nullopt;
  // A corrected word counts for a little less than a clean one, and for nothing where noise is corrected too.
  const double hits =
      static_cast<double>(summary.clean) + 0.9 * static_cast<double>(summary.corrected) *
                                               (1 - std::pow(10, log10_miscorrection(framing, code.t())));
  Finding finding{.candidate = {.spec = explanation.spec,
                                .skip = sample.skip,
                                .evidence = {sample.count(), summary.clean, summary.corrected, summary.failed,
                                             summary.erased, chance},
                                .standards = standards_with(code)},
                  .explained = hits / static_cast<double>(outcomes.size() - summary.erased) *
                               static_cast<double>(framing.words()) * parity_bits /
                               static_cast<double>(sample.bits),
                  .is_partial = coverage(framing, sample) < 0.5,
                  .complexity = explanation.complexity,
                  .cleanest = sample.frames};
  if (!is_standard) finding.candidate.doubts = doubts_about(framing, explanation, sample);
  if (finding.is_partial) {
    finding.candidate.doubts.emplace_back(
        "Most of what varies in the frames lies in no word. It may have no code, or another one: cut it out, "
        "and identify it alone.");
  }
  std::ranges::stable_sort(finding.cleanest, {}, [&](FramePointer frame) {
    const std::span<const Outcome> own(
        &outcomes[(frame - sample.kept.data()) / sample.bytes * framing.words()], framing.words());
    return std::pair(own[0].status != Status::clean,
                     -std::ranges::count(own, Status::clean, &Outcome::status));
  });
  return finding;
}

}  // namespace alternant::detail
