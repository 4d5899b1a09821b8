// The keys of a stream, which every family and standard takes.
#pragma once

#include <alternant/layout.hpp>

#include "codes/key_reader.hpp"

namespace alternant::detail {

// Or one of the layers'.
bool is_stream_key(std::string_view key);
// Checks the syntax, and leaves the sense to Framing.
StreamLayout read_stream_layout(KeyReader& keys);
// "key=value" for each that differs from its default.
std::vector<std::string> stream_settings(const StreamLayout& stream);

}  // namespace alternant::detail
