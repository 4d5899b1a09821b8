// Reads a stream of bits in pieces, for a Receiver.
#pragma once

#include "bits/bit_form.hpp"
#include "common/lines.hpp"
#include "stream/erasure_file.hpp"

#include <alternant/stream.hpp>

namespace alternant::tool {

class BitInput {
 public:
  /// `flags` may be null. All must outlive this.
  BitInput(const BitForm& form, Input& input, ErasureFile* flags);

  /// Takes the next piece, which in text is a line. False at the end. Throws Error if it is malformed.
  bool read();
  /// Whether read() would return at once.
  bool ready() { return lines_ ? lines_->ready() : input_.ready(); }
  /// The piece as it was read, or the bytes of its line.
  std::span<const std::uint8_t> bytes() const { return {buffer_.data(), size_}; }
  void push_to(Receiver& receiver, const Receiver::Handler& handler);

  /// "line 3" for a frame that has its own, and otherwise "bit 828".
  std::string place(std::uint64_t offset) const;

 private:
  bool read_line();

  const BitForm& form_;
  Input& input_;
  ErasureFile* flags_;
  std::optional<LineReader> lines_;
  std::vector<std::uint8_t> buffer_;
  std::size_t size_ = 0;
  std::size_t held_ = 0;  ///< With the start of a float.
  std::vector<std::uint8_t> erased_;
  std::vector<Unit> units_;
  std::vector<float> values_;
};

}  // namespace alternant::tool
