// Finds a frame's regions, and draws them.
#include "stream/frame_map.hpp"

#include "common/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace alternant::tool {
namespace {

constexpr std::size_t kBarWidth = 76;
constexpr std::size_t kMostLines = 24;

struct Region {
  char kind;  ///< As the bar draws it.
  std::size_t start;
  std::size_t end;
  std::size_t first_word = 0;
  std::size_t last_word = 0;
};

/// Where the symbols lie, in the frame's order. Neighbours that are the same part of the same word are
/// joined.
std::vector<Region> runs_of_bits(const Framing& framing) {
  const Code& code = framing.code();
  const Layout& layout = framing.layout();
  const bool plain = layout.is_plain();
  const bool low_first = plain ? code.symbol_bytes() == 2 : layout.symbols == BitOrder::lsb;
  std::vector<Region> runs;
  for (std::size_t word = 0; word < framing.words(); ++word) {
    for (std::size_t i = 0; i < framing.symbols(word); ++i) {
      const bool is_data = i + code.n() - code.k() < framing.symbols(word);
      const std::size_t bits = framing.symbol_bits(word, i);
      const std::size_t plain_width = code.q() == 2 ? 1 : 8 * code.symbol_bytes();
      const std::size_t spare = (plain ? plain_width : is_data ? layout.data_width : layout.ecc_width) - bits;
      for (std::size_t b = 0; b < bits; ++b) {
        const std::size_t at = framing.place(word, i, low_first ? b : bits - 1 - b);
        const std::size_t start = at - (b == 0 && !low_first ? std::min(spare, at) : 0);
        const std::size_t end = at + 1 + (b + 1 == bits && low_first ? spare : 0);
        if (b > 0 && runs.back().end == start) {
          runs.back().end = end;
        } else {
          runs.push_back({is_data ? '=' : '#', start, end, word, word});
        }
      }
    }
  }
  std::ranges::sort(runs, {}, &Region::start);
  std::vector<Region> joined;
  for (const Region& run : runs) {
    const bool is_alike =
        !joined.empty() && joined.back().kind == run.kind && joined.back().first_word == run.first_word;
    if (is_alike && joined.back().end >= run.start) {
      joined.back().end = run.end;
    } else {
      joined.push_back(run);
    }
  }
  return joined;
}

/// Short runs that touch are joined, so that interleaved words make one region.
std::vector<Region> regions_of(const Framing& framing) {
  constexpr std::size_t kShort = 16;
  std::vector<Region> all;
  if (const std::size_t marker = framing.layout().marker.size(); marker > 0)
    all.push_back({'m', 0, 8 * marker});
  bool after_short = false;
  for (const Region& run : runs_of_bits(framing)) {
    const std::size_t end = all.empty() ? 0 : all.back().end;
    const bool is_short = run.end - run.start <= kShort;
    if (run.start > end) all.push_back({'.', end, run.start});
    if (!all.empty() && all.back().kind == run.kind && is_short && after_short) {
      all.back() = {run.kind, all.back().start, run.end, std::min(all.back().first_word, run.first_word),
                    std::max(all.back().last_word, run.last_word)};
    } else {
      all.push_back(run);
    }
    after_short = is_short;
  }
  if (all.back().end < framing.frame_bits()) all.push_back({'.', all.back().end, framing.frame_bits()});
  return all;
}

/// To scale, but every region gets a column.
std::string bar(const std::vector<Region>& regions, std::size_t bits) {
  if (regions.size() > kBarWidth) return {};
  std::string text;
  for (const Region& region : regions)
    text.append(1 + (region.end - region.start) * (kBarWidth - regions.size()) / bits, region.kind);
  return "  [" + text + "]\n\n";
}

std::string in_bytes(std::size_t bits) {
  if (bits % 8 == 0) return fmt::to_string(bits / 8);
  return bits < 8 ? fmt::format("{}bits", bits) : fmt::format("{}+{}bits", bits / 8, bits % 8);
}

std::string content_of(const Region& region, std::size_t words) {
  if (region.kind == 'm') return "marker";
  if (region.kind == '.') return "in no word";
  const std::string_view part = region.kind == '=' ? "data" : "ecc";
  if (words == 1) return std::string(part);
  if (region.first_word == region.last_word) return fmt::format("{} of word {}", part, region.first_word);
  return fmt::format("{} of words {} to {}", part, region.first_word, region.last_word);
}

}  // namespace

std::string frame_map(const Framing& framing) {
  const std::vector<Region> regions = regions_of(framing);
  std::string text =
      fmt::format("{}     {:<12} {:<10} holds\n", bar(regions, framing.frame_bits()), "from byte", "bytes");
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const Region& region = regions[i];
    if (i + 4 < kMostLines || i + 4 >= regions.size()) {
      text += fmt::format("  {}  {:<12} {:<10} {}\n", region.kind, in_bytes(region.start),
                          in_bytes(region.end - region.start), content_of(region, framing.words()));
    } else if (i + 4 == kMostLines) {
      text += "     ...\n";
    }
  }
  return text;
}

}  // namespace alternant::tool
