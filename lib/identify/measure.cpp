#include "lib/identify/measure.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <unordered_set>

#include "lib/frames/evidence.hpp"

namespace alternant::detail {
namespace {

// An error in a constant symbol is there to be sent whether or not a word covers it, so it counts against
// none. One that recurs is no error, but a wrong mask.
std::vector<std::uint32_t> errors_by_word(const FrameGroup& group) {
  std::vector<std::uint32_t> errors;
  for (const Outcome& outcome : group.outcomes) errors.push_back(outcome.changed);
  if (group.size() < 16 || group.flips.empty()) return errors;
  const ByteString varying = group.varying();
  const std::size_t bytes = varying.size();
  const bool is_binary = group.words.code().q() == 2;
  std::vector<std::size_t> hits(bytes);
  std::vector<std::size_t> flipped;
  for (std::size_t at = 0; at < group.flips.size(); ++at) {
    if (group.flips[at] == 0 ||
        (is_binary ? group.flips[at] & ~varying[at % bytes] : varying[at % bytes] == 0) == 0)
      continue;
    flipped.push_back(at);
    ++hits[at % bytes];
  }
  const std::vector<std::uint32_t> owners = flipped.empty() ? std::vector<std::uint32_t>{} : group.owners();
  for (const std::size_t at : flipped) {
    unsigned left = 2 * hits[at % bytes] > group.size() ? 0 : group.flips[at] & ~varying[at % bytes];
    for (; left != 0; left = is_binary ? left & (left - 1) : 0) {
      const std::uint32_t word = owners[at % bytes * 8 + std::countr_zero(left)];
      if (word == FrameGroup::kNoWord) continue;
      std::uint32_t& count = errors[at / bytes * group.words.words() + word];
      count -= std::min(count, 1U);
    }
  }
  return errors;
}

// The bits that are saved by knowing that an outcome has this share of `all`.
double saving(double count, double all, double outcomes) {
  return count == 0 ? 0 : count * std::log2(outcomes * count / all);
}

// Data is no noise. Where a bit of the parity is mostly the same, it could have been guessed without the
// code.
double predictable_parity(const FrameGroup& group) {
  const Framing& words = group.words;
  const std::size_t parity = words.code().n() - words.code().k();
  double bits = 0;
  for (std::size_t w = 0; w < words.words(); ++w) {
    std::vector<FramePointer> frames;
    for (std::size_t f = 0; f < group.size(); ++f) {
      if (group.is_new[f * words.words() + w]) frames.push_back(group.frame(f));
    }
    const auto all = static_cast<double>(frames.size());
    for (std::size_t i = words.symbols(w) - parity; i < words.symbols(w); ++i) {
      for (std::size_t bit = 0; bit < words.symbol_bits(w, i); ++bit) {
        const std::size_t place = words.place(w, i, bit);
        const std::uint8_t which = words.bit_in_byte(place);
        const auto ones = static_cast<double>(std::ranges::count_if(
            frames, [&](FramePointer frame) { return (frame[place / 8] & which) != 0; }));
        // Noise saves a bit or two by luck, which must not decide between explanations.
        constexpr double kLuck = 12;
        bits += std::max(saving(ones, all, 2) + saving(all - ones, all, 2) - kLuck, 0.0);
      }
    }
  }
  return bits;
}

// And so could a stretch of it that some earlier parity had too, as where a scrambler runs over padding.
double repeated_parity(const FrameGroup& group) {
  constexpr unsigned kContextBits = 48;
  const Framing& words = group.words;
  const std::size_t parity = words.code().n() - words.code().k();
  std::unordered_set<std::uint64_t> seen;
  double bits = 0;
  for (std::size_t index = 0; index < group.is_new.size(); ++index) {
    const std::size_t w = index % words.words();
    const std::size_t width = words.symbol_bits(w, words.symbols(w) - 1);
    const std::size_t step = width == 1 ? 8 : 1;
    std::uint64_t recent = 0;
    for (std::size_t i = 1; group.is_new[index] && i <= parity; ++i) {
      recent = recent << width |
               words.symbol(group.frame(index / words.words()), w, words.symbols(w) - parity + i - 1);
      if (i * width >= kContextBits && i % step == 0 && !seen.insert(recent << (64 - kContextBits)).second)
        bits += static_cast<double>(step * width);
    }
  }
  return bits;
}

double explained_by_code(const FrameGroup& group) {
  const Code& code = group.words.code();
  // As for a word of full length, so that a few constant bytes more or less change nothing.
  const std::vector<double> by_errors =
      evidence_by_errors(code, std::max<std::size_t>(code.field().size(), code.n()));
  const std::vector<std::uint32_t> errors = errors_by_word(group);
  // How many errors each word has must be sent too, or a weak code would explain noise by luck.
  std::vector<double> counts(by_errors.size() + 1);
  double all = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (!group.is_new[i] && group.outcomes[i].status != Status::uncorrectable) continue;
    ++counts[group.is_new[i] ? std::min<std::size_t>(errors[i], by_errors.size()) : by_errors.size()];
    ++all;
  }
  double bits = saving(counts.back(), all, 1);
  for (std::size_t e = 0; e < by_errors.size(); ++e)
    bits += counts[e] * by_errors[e] + saving(counts[e], all, 1);
  return bits <= 0 ? 0 : std::max(bits - std::max(predictable_parity(group), repeated_parity(group)), 0.0);
}

// Parity may not show a scrambler at all. But the right one makes the messages plainer than the frames, and a
// wrong one makes noise of them. That decides between readings of one code, and must never make up for a
// worse code.
double explained_by_scrambler(const Reading& reading, bool is_standard) {
  const Alternative first = reading.framing.alternatives()[0];
  const auto is_register = [](const Constant& constant) { return constant.poly != 0; };
  if (std::ranges::none_of(first.frame.layout.masks, is_register) &&
      std::ranges::none_of(first.stream.scramble, is_register))
    return 0;
  ByteString covered;
  for (const FrameGroup& group : reading.groups) {
    const std::span<const std::uint8_t> used = group.words.used_in_frame();
    for (std::size_t f = 0; f < group.size(); ++f) {
      const FramePointer frame = group.frame(f);
      // The zeros that fill up a shortened frame are none of its own.
      for (auto at =
               static_cast<std::size_t>(std::find_if(frame, frame + used.size(), std::identity{}) - frame);
           at < used.size(); ++at) {
        if (used[at] != 0) covered.push_back(frame[at]);
      }
    }
  }
  const double gain = redundancy(reading.messages) - redundancy(covered);
  constexpr double kWorth = 32;
  if (std::abs(gain) < kLeastRedundancy) return 0;
  if (gain < 0) return -kWorth;
  // But a register's bare output fits many codes, and a radio standard's own explains it best. In coarse
  // steps, so that a few bytes more or less change nothing.
  if (is_standard && !reading.framing.is_flash())
    return kWorth + std::exp2(std::floor(std::log2(gain))) * static_cast<double>(covered.size());
  return kWorth + 4 * std::log2(gain / kLeastRedundancy);
}

// Parity may show neither a stream's polarity nor which bit of a byte comes first. But data has more zeros
// than ones, and most of all in its top bits. That is worth a few bits, to break a tie.
double explained_by_custom(std::span<const std::uint8_t> messages) {
  double ones = 0;
  double tilt = 0;
  for (const std::uint8_t byte : messages) {
    ones += std::popcount(byte) - 4;
    tilt += (byte >> 7) - (byte & 1);
  }
  const double luck = 4 * std::sqrt(static_cast<double>(messages.size()));
  return (ones > 1.5 * luck ? -3 : 0) + (tilt > luck ? -3 : 0);
}

}  // namespace

double redundancy(std::span<const std::uint8_t> bytes) {
  std::array<double, 256> counts{};
  for (const std::uint8_t byte : bytes) ++counts[byte];
  const auto all = static_cast<double>(bytes.size());
  // Noise saves 184 bits on average, give or take 16, and a few more where it is short.
  double bits = -320;
  for (const double count : counts) bits += saving(count, all, 256);
  return bits <= 0 ? 0 : bits / all;
}

double explained_bits(const Explanation& explanation, const Reading& reading) {
  double bits = explained_by_scrambler(reading, !explanation.standard.empty()) - explanation.complexity;
  if (explanation.standard.empty() && !reading.framing.is_flash())
    bits += explained_by_custom(reading.messages);
  for (const FrameGroup& group : reading.groups) bits += explained_by_code(group);
  return bits;
}

}  // namespace alternant::detail
