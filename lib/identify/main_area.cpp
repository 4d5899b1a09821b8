// Which bytes of a page are the user's. The parity cannot show it, so this goes by what controllers do.
#include <algorithm>
#include <bit>

#include "codes/controllers.hpp"
#include "lib/frames/ranges.hpp"
#include "lib/identify/masks.hpp"

namespace alternant::detail {
namespace {

struct Selection {
  // Keeps so many bits of the pieces, after the first `skipped`.
  void add(Ranges pieces, std::uint64_t skipped, std::uint64_t bits) {
    Ranges middle = split_off(pieces, skipped);
    const Ranges after = split_off(middle, bits);
    kept.insert(kept.end(), middle.begin(), middle.end());
    dropped.insert(dropped.end(), pieces.begin(), pieces.end());
    dropped.insert(dropped.end(), after.begin(), after.end());
  }

  // Spare bytes that nobody uses are ones.
  bool drops_only_ones(const Sample& sample) const {
    const std::vector<std::uint32_t> ones = ones_by_bit(sample.frames, sample.bytes);
    bool all = true;
    for_each_bit(dropped, 0, [&](std::size_t bit) { all &= 8 * ones[bit] >= 7 * sample.frames.size(); });
    return all;
  }

  Ranges kept;
  Ranges dropped;
};

// Pieces that touch become one, and then those at even steps.
Ranges joined(const Ranges& pieces) {
  Ranges runs;
  for (const Range& piece : pieces) {
    const bool touches = !runs.empty() && runs.back().start.value_or(0) + runs.back().bits == piece.start;
    touches ? void(runs.back().bits += piece.bits) : runs.push_back(piece);
  }
  Ranges ranges;
  for (const Range& run : runs) {
    Range* last = ranges.empty() ? nullptr : &ranges.back();
    if (last != nullptr && last->bits == run.bits && last->count == 1)
      last->step = run.start.value_or(0) - last->start.value_or(0);
    const bool keeps_step =
        last != nullptr && last->bits == run.bits && piece_start(*last, 0, last->count) == run.start;
    keeps_step ? void(++last->count) : ranges.push_back(run);
  }
  return ranges;
}

// A controller is still itself under a scrambler or a mask that the catalogue lacks.
std::optional<Layers> layers_of_controller(const std::vector<Ranges>& data, std::size_t frame_bytes) {
  for (const std::string& spec : controller_specs(frame_bytes)) {
    const Alternative known =
        parse_alternatives(spec + (spec.find(':') == spec.npos ? ":" : ",") + "block=2")[0];
    const Layout& layout = known.frame.layout;
    bool is_alike = layout.words == data.size() && layout.integer_bytes == 1;
    for (std::uint32_t w = 0; is_alike && w < data.size(); ++w)
      is_alike = joined(stored_data(layout, w)) == joined(data[w]);
    if (is_alike) return known.layers;
  }
  return std::nullopt;
}

}  // namespace

Ranges stored_data(const Layout& layout, std::uint32_t word) {
  Ranges pieces;
  for (const Range& range : layout.data_of.contains(word) ? layout.data_of.at(word) : layout.data) {
    for (std::size_t j = 0; range.start && j < range.count; ++j)
      pieces.push_back({range.bits, piece_start(range, word, j)});
  }
  return pieces;
}

std::optional<std::string> keep_main_area(Alternative& page, const Framing& words, const Sample& sample) {
  if (!page.frame.layout.erased_ones || sample.bytes < 256) return std::nullopt;
  page.stream.block = static_cast<std::uint32_t>(sample.source.block);
  const std::size_t main = std::bit_floor(words.message_bits());
  const std::size_t sector = main / words.words();
  // Only its size may have suggested that this is flash.
  const std::size_t most_spare = sample.has_erased || sample.source.block > 1 ? main / 16 : main / 64;
  if (!page.layers.out.empty() || words.message_bits() == main || words.message_bits() > main + most_spare ||
      main < 8 * 512 || main % words.words() != 0)
    return std::nullopt;

  std::vector<Ranges> data;
  Ranges all;
  std::uint64_t shortest = main;
  for (std::uint32_t w = 0; w < words.words(); ++w) {
    data.push_back(stored_data(words.layout(), w));
    all.insert(all.end(), data[w].begin(), data[w].end());
    shortest = std::min(shortest, total_bits(data[w]));
  }
  // In the order of their likelihood: each word's spare bytes follow its sector, although the first word may
  // start with more; they precede it; or the data runs on through the words.
  std::array<Selection, 3> selections;
  for (std::size_t w = 0; w < data.size() && shortest >= sector; ++w) {
    const bool is_apart = data[w][0].start == w * sector && data[w][0].bits == sector;
    const std::uint64_t lead = w == 0 && data.size() > 1 && !is_apart ? total_bits(data[w]) - shortest : 0;
    selections[0].add(data[w], lead, sector);
    selections[1].add(data[w], total_bits(data[w]) - sector, sector);
  }
  selections[2].add(all, 0, main);
  const bool has_sectors = shortest >= sector;
  page.layers.out = joined(selections[has_sectors ? 0 : 2].kept);
  if (page.layers.out == Ranges{{static_cast<std::uint32_t>(main), 0}} && data.size() > 1)
    return std::nullopt;
  const auto unused =
      std::find_if(selections.begin() + (has_sectors ? 0 : 2), selections.end(),
                   [&](const Selection& selection) { return selection.drops_only_ones(sample); });
  if (unused != selections.end()) {
    page.layers.out = joined(unused->kept);
  } else if (const std::optional<Layers> known = layers_of_controller(data, sample.bytes)) {
    page.layers.out = known->out;
    page.layers.swap = known->swap;
  }
  return "The words cover spare bytes too, and the parity cannot show which those are. If the data comes out "
         "shifted, or with a wrong byte in each page, edit out, or add swap.";
}

}  // namespace alternant::detail
