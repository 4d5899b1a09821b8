// The line that decode --json prints for a word.
#pragma once

#include "common/json.hpp"

#include <alternant/frames.hpp>

namespace alternant::tool {

struct WordLine {
  const Framing& framing;
  const std::uint8_t* frame;   ///< As it was decoded.
  const std::uint8_t* erased;  ///< The flags of what is still unknown in it, or null.
  std::size_t word;
  Outcome outcome;
  std::span<const std::uint32_t> positions;
  const SoftScore* score;  ///< It may be null.

  void append_to(std::string& text, std::vector<Element>& scratch) const {
    const std::size_t count = framing.symbols(word);
    scratch.resize(2 * count);
    const std::span symbols = std::span(scratch).first(count);
    const std::span others = std::span(scratch).last(count);
    framing.read_symbols(frame, word, symbols);
    if (!framing.mask().empty() && outcome.status != Status::erased) {
      framing.read_symbols(framing.mask().data(), word, others);
      for (std::size_t i = 0; i < count; ++i) symbols[i] ^= others[i];
    }
    Json json(text);
    json.begin_object().key("status").value(to_string(outcome.status)).key("codeword");
    if (erased == nullptr) {
      json.symbols(symbols);
    } else {
      framing.read_symbols(erased, word, others);
      json.begin_array();
      for (std::size_t i = 0; i < count; ++i) others[i] != 0 ? json.literal("null") : json.value(symbols[i]);
      json.end_array();
    }
    json.key("positions").array(positions);
    if (outcome.beyond_radius) json.key("beyond_radius").literal("true");
    if (outcome.unchecked) json.key("unchecked").literal("true");
    if (outcome.wrong_marker) json.key("wrong_marker").literal("true");
    if (score != nullptr && ok(outcome.status))
      json.key("cost").value(score->cost).key("margin").value(score->margin);
    json.end_object();
    text += '\n';
  }
};

}  // namespace alternant::tool
