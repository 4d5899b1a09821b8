// Data repeats itself too, but at any distance. Two markers are never closer than a frame's length, and so
// the pattern whose shortest distances account for the most of the stream is the likeliest.
#include "lib/identify/markers.hpp"

#include <alternant/spec.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "lib/frames/bit_copy.hpp"
#include "lib/identify/standards.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kMostBitsSorted = std::size_t{1} << 20;
constexpr std::size_t kFewestSightings = 6;
constexpr std::size_t kMostSightings = 4 * Sample::kMostSearched;
constexpr std::int64_t kShortestFrameBits = 8 * 12;
constexpr std::int64_t kLongestFrameBits = 8 * 9400;
// How far a marker may reach beyond the pattern, on either side.
constexpr std::int64_t kMostMarkerBits = 64;

struct Sighting {
  std::int64_t bit;
  bool inverted;
};

struct Pattern {
  std::vector<Sighting> sightings;
  std::int64_t distance = 0;
  double merit = 0;
  bool is_regular = false;  // Words of text are not, and nor are bursts.
};

// As silence and preambles do.
bool repeats_itself(std::uint64_t bits, unsigned length, unsigned longest_period) {
  for (unsigned period = 1; period <= longest_period; ++period) {
    if (std::popcount((bits ^ bits >> period) & ((std::uint64_t{1} << (length - period)) - 1)) <= 1)
      return true;
  }
  return false;
}

Pattern judged(std::span<const std::uint64_t> entries, unsigned window) {
  Pattern pattern;
  std::vector<std::int64_t> distances;
  for (const std::uint64_t entry : entries) {
    const Sighting sighting{static_cast<std::int64_t>(entry >> 1 & 0x7fffffff), (entry & 1) != 0};
    if (!pattern.sightings.empty()) distances.push_back(sighting.bit - pattern.sightings.back().bit);
    pattern.sightings.push_back(sighting);
  }
  std::ranges::sort(distances);
  // Slips shorten a few frames, and a short pattern also turns up by chance.
  pattern.distance = distances[distances.size() / (window < 24 ? 5 : 12)];
  const std::int64_t median = distances[distances.size() / 2];
  if (4 * std::ranges::count(distances, median) > std::ssize(distances) && median < pattern.distance * 3 / 2)
    pattern.distance = median;
  pattern.is_regular = median < pattern.distance * 3 / 2 + 1000;
  // A pattern of every other frame accounts for as much, so the count weighs a little more.
  if (pattern.distance >= kShortestFrameBits)
    pattern.merit =
        std::pow(static_cast<double>(entries.size()), 1.25) * static_cast<double>(pattern.distance);
  pattern.distance = std::min(pattern.distance, kLongestFrameBits);
  return pattern;
}

std::vector<Pattern> likeliest_patterns(const Bits& stream, std::size_t bits, unsigned window) {
  const std::uint64_t all = (std::uint64_t{1} << window) - 1;
  std::vector<std::uint64_t> entries;
  std::uint64_t recent = 0;
  for (std::uint64_t bit = 0; bit < std::min(bits, kMostBitsSorted); ++bit) {
    recent = (recent << 1 | (stream.get(bit) ? 1 : 0)) & all;
    const std::uint64_t inverted = recent >> (window - 1);
    if (bit + 1 >= window)
      entries.push_back((recent ^ inverted * all) << 32 | (bit + 1 - window) << 1 | inverted);
  }
  std::ranges::sort(entries);
  // Chance alone brings a pattern this often.
  const double usual = std::ldexp(static_cast<double>(entries.size()), 1 - static_cast<int>(window));
  std::vector<Pattern> patterns;
  for (auto first = entries.begin(), end = first; first != entries.end(); first = end) {
    end =
        std::find_if(first, entries.end(), [&](std::uint64_t entry) { return entry >> 32 != *first >> 32; });
    const auto count = static_cast<double>(end - first);
    if (count < kFewestSightings + usual + 7 * std::sqrt(usual) ||
        repeats_itself(*first >> 32, window, window / 4))
      continue;
    if (Pattern pattern = judged({first, end}, window); pattern.merit > 0)
      patterns.push_back(std::move(pattern));
  }
  std::ranges::stable_sort(patterns, std::greater<>(), &Pattern::merit);
  return patterns;
}

// The bits around a pattern on which its sightings agree.
class Marker {
 public:
  Marker(Pattern pattern, std::span<const std::uint8_t> stream, unsigned window, bool after_noise)
      : pattern_(std::move(pattern)), stream_(stream), end_(window) {
    if (2 * std::ranges::count(pattern_.sightings, true, &Sighting::inverted) >
        std::ssize(pattern_.sightings))
      invert();
    if (after_noise) move_to_end_of_noise();
    while (first_ > -kMostMarkerBits && agreed(first_ - 1)) --first_;
    while (end_ < window + kMostMarkerBits && agreed(end_)) ++end_;
    // What fills a gap is no part of it.
    while (end_ - first_ > 32 && repeats_itself(bits_at(first_, 12), 12, 2)) ++first_;
  }

  bool covers(const Pattern& other) const {
    return std::ranges::any_of(pattern_.sightings, [&](const Sighting& own) {
      const std::int64_t middle = other.sightings[other.sightings.size() / 2].bit;
      return middle >= own.bit + first_ - 32 && middle < own.bit + end_;
    });
  }

  // A standard's marker shows the polarity, and where the bytes start. Another leaves eight starts open.
  void add_cuts(std::vector<Cut>& cuts, double rarity) {
    for (const ByteString& known : standard_markers()) {
      std::uint64_t wanted = 0;
      for (std::size_t i = 0; i < 4 && known.size() >= 4; ++i) wanted = wanted << 8 | known[i];
      for (std::int64_t start = first_ - 8; start + 32 <= end_ && !repeats_itself(wanted, 32, 8); ++start) {
        const int wrong = std::popcount(bits_at(start, 32) ^ wanted);
        if (wrong == 32) invert();
        if (wrong % 32 == 0) return cuts.push_back(cut_at(start, rarity));
      }
    }
    // Data has more zeros than ones.
    if (const ByteString upright = cut_at(first_, rarity).bytes; count_bits(upright) > 4 * upright.size())
      invert();
    for (std::int64_t start = first_ - 2; start < first_ + 6; ++start) {
      const std::int64_t from = start < first_ && end_ - start >= 32 && !agreed(start) ? start + 8 : start;
      cuts.push_back(cut_at(from, rarity * (start == first_ || (end_ - start) % 8 == 0 ? 1 : 3)));
    }
  }

 private:
  void invert() {
    for (Sighting& sighting : pattern_.sightings) sighting.inverted = !sighting.inverted;
  }

  // The pattern may be a constant field within the frame. That starts where the parity and the gap before it
  // end, which are the longest stretch of bits on which the sightings differ.
  void move_to_end_of_noise() {
    std::int64_t longest = 0;
    std::int64_t start = 0;
    for (std::int64_t bit = -pattern_.distance, run = 0; bit <= 0; ++bit) {
      run = agreed(bit) ? 0 : run + 1;
      if (run > longest) std::tie(longest, start) = std::pair(run, bit + 1);
    }
    for (Sighting& sighting : pattern_.sightings) sighting.bit += start;
    end_ = 8;
  }

  double share_of_ones(std::int64_t offset) const {
    const Bits bits(stream_.data(), Order::msb);
    const auto ones = std::ranges::count_if(pattern_.sightings, [&](const Sighting& sighting) {
      const std::int64_t bit = sighting.bit + offset;
      return bit >= 0 && bit < 8 * std::ssize(stream_) &&
             bits.get(static_cast<std::size_t>(bit)) != sighting.inverted;
    });
    return static_cast<double>(ones) / static_cast<double>(pattern_.sightings.size());
  }
  bool agreed(std::int64_t offset) const { return std::abs(share_of_ones(offset) - 0.5) > 0.35; }
  std::uint64_t bits_at(std::int64_t first, int count) const {
    std::uint64_t bits = 0;
    for (int i = 0; i < count; ++i) bits = bits << 1 | (share_of_ones(first + i) > 0.5 ? 1 : 0);
    return bits;
  }

  Cut cut_at(std::int64_t start, double rarity) const {
    Cut cut{.bytes = {}, .frame_bytes = static_cast<std::size_t>(pattern_.distance / 8), .rarity = rarity};
    for (const auto& [bit, inverted] : pattern_.sightings) {
      if (bit + start < 0) continue;
      const ByteString frame = bytes_from(stream_, static_cast<std::uint64_t>(bit + start), cut.frame_bytes);
      if (frame.size() < cut.frame_bytes) break;
      for (const std::uint8_t byte : frame)
        cut.bytes.push_back(inverted ? static_cast<std::uint8_t>(~byte) : byte);
      cut.offsets.push_back(static_cast<std::uint64_t>(bit + start));
    }
    return cut;
  }

  Pattern pattern_;
  std::span<const std::uint8_t> stream_;
  std::int64_t first_ = 0;  // From the pattern's first bit.
  std::int64_t end_;
};

void reverse_bits(ByteString& bytes) {
  const ByteString before = bytes;
  copy_bits({before.data(), Order::msb}, 0, {bytes.data(), Order::lsb}, 0, 8 * bytes.size());
}

}  // namespace

ByteString bytes_from(std::span<const std::uint8_t> stream, std::uint64_t bit, std::size_t count) {
  const std::uint64_t bits = 8 * std::uint64_t{stream.size()};
  ByteString bytes(std::min<std::uint64_t>(count, (bits - std::min(bit, bits)) / 8));
  if (!bytes.empty())
    copy_bits({stream.data(), Order::msb}, bit, {bytes.data(), Order::msb}, 0, 8 * bytes.size());
  return bytes;
}

std::vector<Cut> cuts_at_markers(std::span<const std::uint8_t> stream, unsigned window) {
  std::vector<Cut> cuts;
  std::vector<Marker> markers;
  // Constant fields in the data may look as good as the marker.
  for (Pattern& pattern : likeliest_patterns({stream.data(), Order::msb}, 8 * stream.size(), window)) {
    if (std::ranges::any_of(markers, [&](const Marker& marker) { return marker.covers(pattern); })) continue;
    pattern.sightings.resize(std::min(pattern.sightings.size(), kMostSightings));
    const double rarity = (markers.empty() ? 1 : 8) * (pattern.is_regular ? 1 : 8);
    Marker(pattern, stream, window, true).add_cuts(cuts, rarity);
    markers.emplace_back(std::move(pattern), stream, window, false).add_cuts(cuts, 2 * rarity);
    if (markers.size() == 2) break;
  }
  return cuts;
}

Explanation as_search(Explanation explanation, bool has_gaps) {
  explanation.skip = 0;
  explanation.search = true;
  explanation.complexity += 1;
  if (!explanation.standard.empty()) return explanation;
  const Alternative cut = parse_alternatives(explanation.spec)[0];
  Alternative frame = cut;
  Layout& layout = frame.frame.layout;
  // A search turns frames upright by their marker.
  const auto is_inversion = [](const Constant& mask) {
    return mask.bytes == ByteString{0xff} && mask.over != Constant::Over::range;
  };
  const auto inversions = std::ranges::count_if(layout.masks, is_inversion);
  if (!layout.marker.empty() &&
      (inversions == 2
           ? layout.masks[0].over == Constant::Over::data && layout.masks[1].over == Constant::Over::ecc
           : inversions == 1 && layout.masks.back() == Constant{.bytes = {0xff}})) {
    std::erase_if(layout.masks, is_inversion);
    for (std::uint8_t& byte : layout.marker) byte ^= 0xff;
  }
  if (layout.bits == FrameBits::lsb && frame.frame.code.index() == 0 && layout.data_width == 0 &&
      std::ranges::all_of(layout.masks, [](const Constant& mask) { return mask.poly == 0; })) {
    // A search turns such bytes round before it looks at them.
    layout.symbols = BitOrder::lsb;
    explanation.complexity += 1.5;
    reverse_bits(layout.marker);
    for (Constant& mask : layout.masks) reverse_bits(mask.bytes);
  }
  if (has_gaps) {
    // The cut ran on into the gap.
    const Framing framing({&cut, 1});
    const std::span<const std::uint8_t> used = framing.used_in_frame();
    const auto end = used.rend() - std::find_if(used.rbegin(), used.rend(), std::identity{});
    layout.frame_bits = layout.frame_bits == 0 ? 0 : static_cast<std::uint32_t>(8 * end);
    layout.fills.clear();
  }
  explanation.spec = format_alternatives({&frame, 1});
  return explanation;
}

}  // namespace alternant::detail
