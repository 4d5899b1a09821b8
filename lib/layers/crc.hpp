// A CRC over some bytes of a frame. It is the parity of a cyclic code, plus a constant for its start and its
// end.
#pragma once

#include <alternant/layout.hpp>

#include <array>
#include <memory>

#include "lib/encoding/cyclic_divider.hpp"

namespace alternant::detail {

class CrcLayer {
 public:
  // Throws Error if it does not fit the frame.
  CrcLayer(const Crc& crc, std::size_t frame_bytes, const Kernels& kernels);

  // `scratch` is as long as the frame, which has no mask on.
  bool holds(const std::uint8_t* frame, std::uint8_t* scratch) const;
  void write(std::uint8_t* frame, std::uint8_t* scratch) const;

  std::span<const std::uint32_t> covered() const { return covered_; }
  std::span<const std::uint32_t> stored() const { return stored_; }

 private:
  using Value = std::array<std::uint8_t, 8>;
  Value compute(const std::uint8_t* frame, std::uint8_t* scratch) const;

  std::vector<std::uint32_t> covered_;  // Bytes of the frame.
  std::vector<std::uint32_t> stored_;
  bool is_in_one_piece_;
  std::unique_ptr<const CyclicDivider> divider_;
  Value of_zeros_{};
};

// The bytes of these ranges, in order. Throws Error unless they are whole bytes of the frame, and no more
// than it has.
std::vector<std::uint32_t> bytes_in(const Ranges& ranges, std::size_t frame_bytes, const std::string& what);

}  // namespace alternant::detail
