// Describes what identify found.
#include "identify/in_words.hpp"

#include "common/message.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace alternant::tool {
namespace {

std::string field_in_words(const FieldParameters& field) {
  std::array<char, 8> digits{};
  const std::string_view poly(
      digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), field.poly, 16).ptr);
  return concat("GF(2^", field.m, ") with the polynomial 0x", poly,
                field.alpha == 2 ? "" : concat(" and alpha = ", field.alpha));
}

}  // namespace

std::string code_in_words(const Code& code) {
  const bool binary = code.q() == 2;
  const std::string sizes =
      concat(plural(code.k(), binary ? "bit" : "symbol"), " of data and ", code.n() - code.k(),
             " of parity, which correct ", plural(code.t(), "error"));
  if (const auto* bch = std::get_if<Bch>(&code.parameters())) {
    return concat(bch->extended ? "Extended binary" : "Binary", " BCH over ", field_in_words(bch->field),
                  ", first root ", bch->fcr.value_or(1), ": ", sizes);
  }
  const auto& rs = std::get<ReedSolomon>(code.parameters());
  return concat(rs.extended == Extension::none ? "" : "Extended ", "Reed-Solomon over ",
                field_in_words(rs.field), rs.basis == Basis::dual ? ", in CCSDS's dual basis" : "",
                ", first root ", rs.fcr, rs.step == 1 ? "" : concat(", step ", rs.step), ": ", sizes);
}

std::string layout_in_words(const Framing& framing) {
  const Layout& layout = framing.layout();
  const auto* bch = std::get_if<Bch>(&framing.code().parameters());
  std::string text = concat(plural(framing.frame_bytes(), "byte"), " with ", plural(framing.words(), "word"));
  const auto add = [&](bool holds, std::string_view phrase) { text += holds ? concat("; ", phrase) : ""; };
  add(layout.bits == FrameBits::lsb || (bch != nullptr && bch->bits == BitOrder::lsb),
      "each byte's low bit first");
  add(layout.bits == FrameBits::nibbles, "nibbles swapped");
  add(layout.data_width % 8 != 0 && layout.data_width > 1,
      concat("symbols packed in ", layout.data_width, " bits"));
  add(layout.symbols == BitOrder::lsb, "each symbol's low bit first");
  add(layout.reverse_data, "lowest degree first");
  add(std::ranges::any_of(layout.data, [](const Range& range) { return !range.start; }),
      "zeros that are not stored");
  add(!layout.masks.empty() || (bch != nullptr && bch->nand_mask), "masked");
  add(layout.erased_ones, "may be erased to ones");
  return text;
}

}  // namespace alternant::tool
