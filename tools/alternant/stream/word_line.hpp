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

  void append_to(std::string& text) const {
    const bool masked = !framing.mask().empty() && outcome.status != Status::erased;
    Json json(text);
    json.begin_object().key("status").value(to_string(outcome.status)).key("codeword").begin_array();
    for (std::size_t i = 0; i < framing.symbols(word); ++i) {
      if (erased != nullptr && framing.symbol(erased, word, i) != 0) {
        json.literal("null");
      } else {
        json.value(framing.symbol(frame, word, i) ^
                   (masked ? framing.symbol(framing.mask().data(), word, i) : 0));
      }
    }
    json.end_array().key("positions").array(positions);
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
