#include "lib/layers/crossing.hpp"

#include <bit>

namespace alternant::detail {
namespace {

// As a cell numbers it, whatever the layer's order.
std::uint32_t top_first_bit(const FrameTables& frames, std::size_t word, std::size_t symbol,
                            std::size_t bit) {
  return static_cast<std::uint32_t>(frames.placement.place(word, symbol, bit) ^ 7 ^
                                    static_cast<unsigned>(frames.resolved.order));
}

bool has_byte_symbols(const FrameTables& frames) {
  const auto are_bytes = [&](const Part& part) {
    return part.width == 8 && std::ranges::all_of(part.ranges, [](const Range& range) {
             return (range.start.value_or(0) | range.bits | range.word_step | range.step) % 8 == 0;
           });
  };
  return frames.code.q() == 256 &&
         frames.resolved.order == (frames.resolved.symbols == BitOrder::lsb ? Order::lsb : Order::msb) &&
         std::ranges::all_of(frames.resolved.groups, [&](const WordGroup& group) {
           return are_bytes(group.data) && are_bytes(group.ecc);
         });
}

}  // namespace

Crossing::Crossing(const CodeLayers& codes) {
  for (const auto& frames : codes) are_bytes &= has_byte_symbols(*frames);
  for (const auto& frames : codes) {
    const Placement& placement = frames->placement;
    Layer& layer = layers.emplace_back(Layer{frames, words, frames->layout.words});
    words += layer.words;
    layer.is_plain_bytes = are_bytes;
    for (std::size_t word = 0; word < layer.words; ++word) {
      layer.most_symbols = std::max(layer.most_symbols, placement.positions(word).size());
      layer.is_plain_bytes &= placement.positions(word).size() == placement.word_bytes();
    }
    layer.symbol_cells = are_bytes ? 1 : std::countr_zero(frames->code.q());
    layer.cells.resize(layer.words * layer.most_symbols * layer.symbol_cells);
    layer.word_at.assign(frames->frame_bytes() * (are_bytes ? 1 : 8), kNoWord);
    for (std::size_t word = 0; word < layer.words; ++word) {
      std::uint32_t* cell = &layer.cells[word * layer.most_symbols * layer.symbol_cells];
      for (std::size_t symbol = 0; symbol < placement.positions(word).size(); ++symbol) {
        for (std::size_t bit = 0; bit < layer.symbol_cells; ++bit, ++cell) {
          *cell =
              top_first_bit(*frames, word, symbol, std::min(bit, placement.symbol_bits(word, symbol) - 1)) /
              (are_bytes ? 8 : 1);
          layer.word_at[*cell] = static_cast<std::uint32_t>(layer.first + word);
        }
      }
    }
  }
}

}  // namespace alternant::detail
