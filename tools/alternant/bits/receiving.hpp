// What decode does with a stream of bits.
#pragma once

#include "bits/bit_form.hpp"
#include "stream/stream_decoder.hpp"

namespace alternant::tool {

/// Those of decode that only a stream takes.
std::vector<Option> search_options();
/// Returns the exit status.
int receive(const Arguments& arguments, const BitForm& given, const DecodeJob& job);

}  // namespace alternant::tool
