// Reads a sequence: typed terms, or packed bits.
#pragma once

#include "command.hpp"
#include "common/input.hpp"
#include "sequences/sequence.hpp"

#include <memory>
#include <string>

namespace alternant::tool {

/// The options that say how to read terms.
Option field_option();
Option term_format_option();
Option bit_order_option();
Option reduce_option();

struct TermFormat {
  enum class Kind { text, raw, hex };

  Kind kind = Kind::text;
  bool lsb_first = false;  ///< Of packed bits.
  bool reduce = false;

  bool packed() const { return kind != Kind::text; }
};
TermFormat term_format(const Arguments& arguments);

/// Reading stops at the first term past this, since the input may be endless.
struct TermLimit {
  std::size_t most = 100'000'000;
  std::string reason = "which is the limit";  ///< Follows "has more than so many terms, ".
};

/// At least one term. A bad one throws Error, with its line and the cause.
std::unique_ptr<Sequence> read_sequence(Input& input, const NamedField& field, TermFormat format,
                                        TermLimit limit = {});

/// The same over GF(2), without unpacking.
PackedBits read_bits(Input& input, TermFormat format);

}  // namespace alternant::tool
