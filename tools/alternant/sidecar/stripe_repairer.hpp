// Repairs one stripe, by erasures where the checksums allow and by error decoding where they do not.
#pragma once

#include "sidecar/stripe_buffer.hpp"

#include <alternant/decoder.hpp>

#include <cstdint>
#include <vector>

namespace alternant::tool {

class StripeRepairer {
 public:
  StripeRepairer(const SidecarHeader& header, StripeBuffer& buffer);

  /// The shards whose block of this stripe fails its checksum, ascending.
  std::vector<std::uint32_t> suspects(std::size_t stripe);
  /// Whether the stripe now consists of codewords, or its data is right by the checksums. Only the file's
  /// hash is proof.
  bool repair(std::size_t stripe, const std::vector<std::uint32_t>& suspected);

 private:
  bool rebuild(std::size_t stripe, const std::vector<std::uint32_t>& suspected);
  bool decode(std::size_t stripe, Erasures lost);
  std::vector<std::uint32_t> blank(std::size_t stripe, std::vector<std::uint32_t> suspected);

  const SidecarHeader& header_;
  StripeBuffer& buffer_;
  Decoder decoder_;
  std::vector<std::uint8_t> saved_;
};

}  // namespace alternant::tool
