#include "lib/rereads/symbol_map.hpp"

namespace alternant::detail {

SymbolMap::SymbolMap(const Framing& framing) : bytes_(framing.frame_bytes()) {
  constexpr std::size_t kMostBytes = std::size_t{256} << 10;
  if (bytes_ > kMostBytes) throw Error("a frame that is read several times may have 256 KiB at most");
  if (!std::has_single_bit(framing.code().q()))
    throw Error("reads are compared bit by bit, but the symbols of this code are not made of bits");
  owners_.resize(8 * bytes_);
  std::size_t symbols = 0;
  for (std::uint32_t word = 0; word < framing.words(); symbols += framing.symbols(word++)) {
    first_symbols_.push_back(symbols);
    for (std::uint32_t index = 0; index < framing.symbols(word); ++index) {
      for (std::size_t bit = 0; bit < framing.symbol_bits(word, index); ++bit) {
        const std::size_t place = framing.place(word, index, bit);
        owners_[place / 8 * 8 + std::countr_zero(framing.bit_in_byte(place))] = {word, index};
      }
    }
  }
  last_visits_.resize(symbols);
}

}  // namespace alternant::detail
