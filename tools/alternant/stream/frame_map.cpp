// Finds a frame's stretches, and draws them.
#include "stream/frame_map.hpp"

#include "common/message.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace alternant::tool {
namespace {

constexpr std::size_t kBarWidth = 76;
constexpr std::size_t kMostLines = 24;

struct Stretch {
  char kind;  ///< As the bar draws it.
  std::size_t start;
  std::size_t end;
  std::size_t first_word = 0;
  std::size_t last_word = 0;
};

/// The symbols' cells in the frame's order, joined where those of one part of a word touch.
std::vector<Stretch> cells_of(const Framing& framing) {
  const Code& code = framing.code();
  const Layout& layout = framing.layout();
  const bool plain = layout.is_plain();
  const bool low_first = plain ? code.symbol_bytes() == 2 : layout.symbols == BitOrder::lsb;
  std::vector<Stretch> cells;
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
        if (b > 0 && cells.back().end == start) {
          cells.back().end = end;
        } else {
          cells.push_back({is_data ? '=' : '#', start, end, word, word});
        }
      }
    }
  }
  std::ranges::sort(cells, {}, &Stretch::start);
  std::vector<Stretch> joined;
  for (const Stretch& cell : cells) {
    const bool is_alike =
        !joined.empty() && joined.back().kind == cell.kind && joined.back().first_word == cell.first_word;
    is_alike&& joined.back().end >= cell.start ? void(joined.back().end = cell.end) : joined.push_back(cell);
  }
  return joined;
}

/// Short cells that touch are joined, so that interleaved words make one stretch.
std::vector<Stretch> stretches_of(const Framing& framing) {
  constexpr std::size_t kShort = 16;
  std::vector<Stretch> all;
  if (const std::size_t marker = framing.layout().marker.size(); marker > 0)
    all.push_back({'m', 0, 8 * marker});
  bool after_short = false;
  for (const Stretch& cell : cells_of(framing)) {
    const std::size_t end = all.empty() ? 0 : all.back().end;
    const bool is_short = cell.end - cell.start <= kShort;
    if (cell.start > end) all.push_back({'.', end, cell.start});
    if (!all.empty() && all.back().kind == cell.kind && is_short && after_short) {
      all.back() = {cell.kind, all.back().start, cell.end, std::min(all.back().first_word, cell.first_word),
                    std::max(all.back().last_word, cell.last_word)};
    } else {
      all.push_back(cell);
    }
    after_short = is_short;
  }
  if (all.back().end < framing.frame_bits()) all.push_back({'.', all.back().end, framing.frame_bits()});
  return all;
}

/// To scale, but every stretch gets a column.
std::string bar(const std::vector<Stretch>& stretches, std::size_t bits) {
  if (stretches.size() > kBarWidth) return {};
  std::string text;
  for (const Stretch& stretch : stretches)
    text.append(1 + (stretch.end - stretch.start) * (kBarWidth - stretches.size()) / bits, stretch.kind);
  return "  [" + text + "]\n\n";
}

std::string in_bytes(std::size_t bits) {
  if (bits % 8 == 0) return fmt::to_string(bits / 8);
  return bits < 8 ? fmt::format("{}bits", bits) : fmt::format("{}+{}bits", bits / 8, bits % 8);
}

std::string content_of(const Stretch& stretch, std::size_t words) {
  if (stretch.kind == 'm') return "marker";
  if (stretch.kind == '.') return "in no word";
  const std::string_view part = stretch.kind == '=' ? "data" : "ecc";
  if (words == 1) return std::string(part);
  if (stretch.first_word == stretch.last_word) return fmt::format("{} of word {}", part, stretch.first_word);
  return fmt::format("{} of words {} to {}", part, stretch.first_word, stretch.last_word);
}

}  // namespace

std::string frame_map(const Framing& framing) {
  const std::vector<Stretch> stretches = stretches_of(framing);
  std::string text =
      fmt::format("{}     {:<12} {:<10} holds\n", bar(stretches, framing.frame_bits()), "from byte", "bytes");
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const Stretch& stretch = stretches[i];
    if (i + 4 < kMostLines || i + 4 >= stretches.size()) {
      text += fmt::format("  {}  {:<12} {:<10} {}\n", stretch.kind, in_bytes(stretch.start),
                          in_bytes(stretch.end - stretch.start), content_of(stretch, framing.words()));
    } else if (i + 4 == kMostLines) {
      text += "     ...\n";
    }
  }
  return text;
}

}  // namespace alternant::tool
