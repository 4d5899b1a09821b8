// The keys of layers and of a CRC, and the form product(A;B).
#pragma once

#include <alternant/layout.hpp>

#include "codes/key_reader.hpp"

namespace alternant::detail {

// Those that the first layer has. These check the syntax, and leave the sense to Framing.
Layers read_layers(KeyReader& keys);
Crc read_crc(const Spec& spec);
// "key=value" for each that differs from its default.
std::vector<std::string> layers_settings(const Layers& layers);
std::vector<std::string> crc_settings(const Crc& crc);

struct ProductText {
  std::string_view rows;
  std::string_view columns;
  std::string_view keys;  // All that follows the bracket.
};
// Nothing if it is no product. Throws Error if it is a malformed one.
std::optional<ProductText> split_product(std::string_view text);

}  // namespace alternant::detail
