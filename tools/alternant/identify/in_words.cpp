// Describes what identify found.
#include "identify/in_words.hpp"

#include "common/message.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

std::string field_in_words(const FieldParameters& field) {
  return fmt::format("GF(2^{}) with the polynomial 0x{:x}{}", field.m, field.poly,
                     field.alpha == 2 ? "" : fmt::format(" and alpha = {}", field.alpha));
}

}  // namespace

std::string code_in_words(const Code& code) {
  const bool binary = code.q() == 2;
  const std::string sizes = fmt::format("{} of data and {} of parity, which correct {}",
                                        plural(code.k(), binary ? "bit" : "symbol"), code.n() - code.k(),
                                        plural(code.t(), "error"));
  if (const auto* bch = std::get_if<Bch>(&code.parameters())) {
    return fmt::format("{} BCH over {}, first root {}: {}", bch->extended ? "Extended binary" : "Binary",
                       field_in_words(bch->field), bch->fcr.value_or(1), sizes);
  }
  if (!std::holds_alternative<ReedSolomon>(code.parameters())) return "A linear code: " + sizes;
  const auto& rs = std::get<ReedSolomon>(code.parameters());
  return fmt::format("{}Reed-Solomon over {}{}, first root {}{}: {}",
                     rs.extended == Extension::none ? "" : "Extended ", field_in_words(rs.field),
                     rs.basis == Basis::dual ? ", in CCSDS's dual basis" : "", rs.fcr,
                     rs.step == 1 ? "" : fmt::format(", step {}", rs.step), sizes);
}

std::string layout_in_words(const Framing& framing) {
  const Layout& layout = framing.layout();
  const auto* bch = std::get_if<Bch>(&framing.code().parameters());
  std::string text =
      fmt::format("{} with {}", plural(framing.frame_bytes(), "byte"), plural(layout.words, "word"));
  const auto add = [&](bool holds, std::string_view phrase) {
    text += holds ? fmt::format("; {}", phrase) : "";
  };
  add(layout.bits == FrameBits::lsb || (bch != nullptr && bch->bits == BitOrder::lsb),
      "each byte's low bit first");
  add(layout.bits == FrameBits::nibbles, "nibbles swapped");
  add(layout.data_width % 8 != 0 && layout.data_width > 1,
      fmt::format("symbols packed in {} bits", layout.data_width));
  add(layout.symbols == BitOrder::lsb, "each symbol's low bit first");
  add(layout.reverse_data, "lowest degree first");
  add(std::ranges::any_of(layout.data, [](const Range& range) { return !range.start; }),
      "zeros that are not stored");
  add(!layout.masks.empty() || (bch != nullptr && bch->nand_mask), "masked");
  add(layout.integer_bytes > 1, fmt::format("integers of {} bits, low byte first", 8 * layout.integer_bytes));
  add(!framing.alternatives()[0].stream.scramble.empty(), "scrambled before encoding");
  add(framing.alternatives().size() > 1, fmt::format("the first of {} kinds", framing.alternatives().size()));
  add(layout.erased_ones, "may be erased to ones");
  return text;
}

}  // namespace alternant::tool
