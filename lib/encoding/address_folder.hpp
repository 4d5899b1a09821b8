// The parity of a code whose checks spell out the address of a bit, as those of NAND flash do. What a bit
// adds is then a constant, plus a term for each one in its address. So each term is needed just if an odd
// number of the message's set bits have that one, and those sums come from folding the message in halves:
//
//     │ address bit = 0 │ address bit = 1 │
//              │                 ├──────────→ the sum for this address bit
//              └────── + ────────┘
//     │ for the next    │
#pragma once

#include "lib/plan/shape.hpp"

namespace alternant::detail {

class AddressFolder {
 public:
  // For a code whose shape has_address_checks.
  explicit AddressFolder(const Description& code);
  // Of a whole message. The first parity bit is the top one.
  std::uint32_t parity(const std::uint8_t* message) const;

 private:
  std::size_t bytes_;
  std::uint32_t constant_;
  std::vector<std::uint32_t> terms_;  // From the address's lowest bit.
};

}  // namespace alternant::detail
