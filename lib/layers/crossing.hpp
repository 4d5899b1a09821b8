// Where the words of several codes cross. A cell is a byte of the frame where all their symbols are, and
// otherwise a bit.
#pragma once

#include "lib/compiler.hpp"
#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

using CodeLayers = std::vector<std::shared_ptr<const FrameTables>>;

struct Crossing {
  static constexpr std::uint32_t kNoWord = ~std::uint32_t{0};

  struct Layer {
    const std::uint32_t* cells_of(std::size_t word, std::size_t symbol = 0) const {
      return &cells[(word * most_symbols + symbol) * symbol_cells];
    }
    // Only where it is plain bytes.
    void gather_bytes(const std::uint8_t* frame, std::size_t word, std::uint8_t* to) const {
      const std::uint32_t* const own = cells_of(word);
      const std::size_t count = most_symbols;
      ALTERNANT_BY_FOURS
      for (std::size_t i = 0; i < count; ++i) to[i] = frame[own[i]];
    }

    std::shared_ptr<const FrameTables> tables;
    std::size_t first = 0;  // The words of all layers are numbered through.
    std::size_t words = 0;
    std::size_t most_symbols = 0;
    std::size_t symbol_cells = 1;
    // A narrower symbol repeats its last.
    std::vector<std::uint32_t> cells{};
    std::vector<std::uint32_t> word_at{};  // For each cell.
    bool is_plain_bytes = false;  // The cells of each word are all its bytes, as its decoder takes them.
  };

  explicit Crossing(const CodeLayers& codes);

  // Which bits of its byte a cell is.
  std::size_t byte_of(std::uint32_t cell) const { return are_bytes ? cell : cell / 8; }
  std::uint8_t bits_of(std::uint32_t cell) const { return are_bytes ? 0xff : bit_in_byte(cell, Order::msb); }

  bool are_bytes = true;
  std::vector<Layer> layers;
  std::size_t words = 0;
};

}  // namespace alternant::detail
