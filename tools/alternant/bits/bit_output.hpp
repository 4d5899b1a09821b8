// Writes a stream of bits in the form that was asked for.
#pragma once

#include "bits/bit_form.hpp"
#include "common/output.hpp"

namespace alternant::tool {

class BitOutput {
 public:
  /// Both must outlive this.
  BitOutput(const BitForm& form, Output& output) : form_(form), output_(output) {}

  /// The last of a stream may end in so many bits that only fill the byte.
  void write(std::span<const std::uint8_t> packed, std::size_t spare_bits = 0);
  /// In text, ends the line.
  void end_stream();

 private:
  const BitForm& form_;
  Output& output_;
  std::vector<std::uint8_t> line_;
  std::string text_;
};

}  // namespace alternant::tool
