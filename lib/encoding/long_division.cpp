#include "lib/encoding/long_division.hpp"

#include <array>

namespace alternant::detail {
namespace {

// Between elements and a run of symbols from position j, within the message or within the parity.
void read_run(const Alphabet& alphabet, const WordView& word, std::size_t j, std::span<Element> to) {
  const std::uint8_t* symbols = word.byte((j - word.first()) * alphabet.symbol_bytes());
  if (word.step == 1) return alphabet.read_elements(symbols, to.size(), to.data());
  for (std::size_t i = 0; i < to.size(); ++i)
    to[i] = alphabet.to_element(alphabet.read(symbols, i * word.step));
}

void write_run(const Alphabet& alphabet, std::span<const Element> from, const WordView& word, std::size_t j) {
  std::uint8_t* symbols = word.byte((j - word.first()) * alphabet.symbol_bytes());
  if (word.step == 1) return alphabet.write_elements(from.data(), from.size(), symbols);
  for (std::size_t i = 0; i < from.size(); ++i)
    alphabet.write(symbols, i * word.step, alphabet.to_symbol(from[i]));
}

}  // namespace

void divide_word(const Description& code, const ParityMatrix& matrix, std::size_t chunk,
                 const WordView& word) {
  const Alphabet& alphabet = code.alphabet;
  const std::size_t parity = code.n() - code.k;
  // Zeros follow the register.
  const auto read_register = [&](std::size_t first, std::span<Element> to) {
    const std::size_t count = std::min(to.size(), parity - std::min(first, parity));
    if (count != 0) read_run(alphabet, word, code.k + first, to.first(count));
    std::ranges::fill(to.subspan(count), 0);
  };
  std::array<Element, kMessageChunk> top;
  alignas(kMaxLanes) std::array<Element, kParityStrip> strip{};
  for (std::size_t first = 0; first < parity; first += strip.size())
    write_run(alphabet, {strip.data(), std::min(strip.size(), parity - first)}, word, code.k + first);

  for (std::size_t start = word.first(); start < code.k; start += chunk) {
    const std::size_t size = std::min(chunk, code.k - start);
    read_run(alphabet, word, start, {top.data(), size});
    read_register(0, {strip.data(), size});
    for (std::size_t i = 0; i < std::min(size, parity); ++i) top[i] = code.field.subtract(top[i], strip[i]);
    for (std::size_t first = 0; first < parity; first += strip.size()) {
      const std::span part(strip.data(), std::min(strip.size(), parity - first));
      read_register(first + size, part);
      matrix.add_rows({top.data(), size}, code.k - size, first, part);
      write_run(alphabet, part, word, code.k + first);
    }
  }
}

}  // namespace alternant::detail
