#include "lib/frames/frame_tables.hpp"

#include <bit>
#include <tuple>
#include <utility>

#include "lib/frames/constants.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {
namespace {

ResolvedLayout resolve(const Code& code, Layout& layout, Packing packing, std::size_t missing) {
  if (layout.words == 0) throw Error("a frame needs at least one word");
  return layout.is_plain() ? resolve_plain_layout(code, layout.words, packing, missing)
                           : resolve_layout(code, layout, missing);
}

// How many symbols follow the cyclic part of a word. Throws Error if the code has no cyclic part.
std::size_t extension_symbols(const Parameters& parameters) {
  if (const auto* bch = std::get_if<Bch>(&parameters); bch != nullptr && !bch->nand_mask)
    return bch->extended ? 1 : 0;
  const auto* rs = std::get_if<ReedSolomon>(&parameters);
  if (rs == nullptr || !rs->punctured.empty() || rs->construction != Construction::cyclic)
    throw Error(
        "encoding=product needs a generator: a cyclic BCH or Reed-Solomon code, not punctured and without "
        "mask=nand");
  if (rs->extended == Extension::none) return 0;
  return rs->extended == Extension::both ? 2 : 1;
}

}  // namespace

FrameTables::FrameTables(const Code& shared, Layout asked, Packing packed, std::size_t lacking)
    : code(shared),
      tables(Access::tables(code)),
      given(std::move(asked)),
      layout(given),
      packing(packed),
      missing(lacking),
      is_plain(layout.is_plain()),
      resolved(resolve(code, layout, packing, missing)),
      placement(tables.code, tables.form, tables.units.kernels(), resolved,
                is_plain ? Placement::SpareBits::read : Placement::SpareBits::ignored),
      fill(frame_fill(layout, resolved, tables.code.complemented)),
      mask(frame_mask(layout, resolved)),
      message_bits(static_cast<std::size_t>(total_bits(resolved.message))),
      data_is_bytes(std::ranges::all_of(resolved.message, [](const Range& range) {
        return (piece_start(range, 0, 0) | range.bits) % 8 == 0;
      })) {
  const bool is_packed = code.q() == 2 && packing != Packing::bits;
  is_native = is_plain && missing == 0 && (is_packed || code.q() != 2) &&
              (tables.code.message_first() || placement.positions(0).size() == code.n()) &&
              (code.symbol_bytes() == 1 || std::endian::native == std::endian::little);
  // A word that is shortened to no message still has a byte for it. The format of streams fixes that at zero,
  // even under mask=nand.
  if (is_plain && is_packed) placement.clear_empty_messages();
  mark_used_bits();
  move_masks_to_parity();
  is_scrambled = masks_data && mask_is_varied();
  if (layout.product) find_generator();
}

void FrameTables::mark_used_bits() {
  std::vector<std::uint8_t> ones(placement.word_bytes(), 0xff);
  for (std::size_t i = 0; code.q() != 2 && i < tables.form.symbols_in(ones.size()); ++i)
    tables.code.alphabet.write(ones.data(), i, static_cast<Element>(std::bit_ceil(code.q()) - 1));
  std::vector<std::uint8_t> scratch(placement.scratch_bytes());
  used_in_frame.resize(frame_bytes());
  for (std::size_t word = 0; word < layout.words; ++word)
    placement.scatter(ones.data(), word, used_in_frame.data(), scratch.data());
  used_in_message.resize(divide_up(message_bits, 8));
  data_to_message(used_in_frame.data(), used_in_message.data());
  has_unused_bits = (!is_plain || code.q() == 2) &&
                    std::ranges::any_of(used_in_message, [](std::uint8_t bits) { return bits != 0xff; });
}

// Take away from the mask the codeword that has the same data. What is left lies in the parity alone: it is
// the mask's own parity plus that of the codeword.
void FrameTables::move_masks_to_parity() {
  if (mask.empty()) return;
  const std::size_t bytes = code.parity_bytes();
  const std::vector<std::uint8_t> zeros(mask.size());
  std::vector<std::uint8_t> gathered(placement.word_bytes());
  std::vector<std::uint8_t> scratch(placement.scratch_bytes());
  const std::uint8_t* parity = &gathered[gathered.size() - bytes];
  parity_masks.resize(layout.words * bytes);
  for (std::size_t word = 0; word < layout.words; ++word) {
    // A frame of zeros cancels what an encoder adds of its own, as that of mask=nand does.
    for (const std::uint8_t* frame : {zeros.data(), std::as_const(mask).data()}) {
      placement.gather(frame, word, gathered.data(), scratch.data());
      add_bytes(parity, &parity_masks[word * bytes], bytes);
      std::ignore = code.encode(gathered);
      add_bytes(parity, &parity_masks[word * bytes], bytes);
    }
  }
  std::vector<std::uint8_t> on_data(message_bytes());
  data_to_message(mask.data(), on_data.data());
  masks_data = std::ranges::any_of(on_data, std::identity{});
}

// Eight different bytes or more in each word's data, and none that takes over half of it.
bool FrameTables::mask_is_varied() const {
  std::vector<std::uint8_t> gathered(placement.word_bytes());
  std::vector<std::uint8_t> scratch(placement.scratch_bytes());
  const std::size_t symbols = tables.form.symbols_in(gathered.size() - code.parity_bytes());
  for (std::size_t word = 0; word < layout.words; ++word) {
    placement.gather(mask.data(), word, gathered.data(), scratch.data());
    std::array<std::size_t, 256> counts{};
    for (std::size_t i = 0; i < symbols; ++i) ++counts[tables.code.alphabet.read(gathered.data(), i) % 256];
    if (!is_varied(counts, symbols)) return false;
  }
  return true;
}

// The systematic word whose message is 0...01 is the only monic codeword of degree n − k, and so is g(x).
void FrameTables::find_generator() {
  const std::size_t extension = extension_symbols(code.parameters());
  for (const WordGroup& group : resolved.groups) {
    const std::span<const std::uint32_t> stored = placement.positions(group.first);
    if (stored.front() + stored.size() != code.n() || 1U << placement.symbol_bits(group.first, 0) < code.q())
      throw Error(
          "encoding=product needs every bit of the data stored: no zeros within it, and no narrow width");
  }
  std::vector<Element> symbols(code.n());
  std::vector<std::uint8_t> word(code.word_bytes());
  symbols[code.k() - 1] = tables.code.alphabet.to_symbol(1);
  std::ignore = ok(code.pack(symbols, word)) && ok(code.encode(word)) && ok(code.unpack(word, symbols));
  for (std::size_t j = code.k() - 1; j + extension < code.n(); ++j)
    generator.push_back(tables.code.alphabet.to_element(symbols[j]));
}

}  // namespace alternant::detail
