// Reads a sequence: typed terms, or packed bits.
#pragma once

#include "command.hpp"
#include "sequences/sequence.hpp"
#include "support/input.hpp"

#include <memory>

namespace alternant::tool {

/// The options that say how to read terms.
Option field_option();
Option term_format_option();
Option reduce_option();

struct TermFormat {
  bool raw = false;
  bool reduce = false;
};
TermFormat term_format(const Arguments& arguments);

/// At least one term. A bad one throws Error, with its line and the cause.
std::unique_ptr<Sequence> read_sequence(Input& input, const NamedField& field, TermFormat format);

/// The same over GF(2), without unpacking.
PackedBits read_bits(Input& input, TermFormat format);

}  // namespace alternant::tool
