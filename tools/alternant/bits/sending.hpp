// What encode does to make a stream of bits.
#pragma once

#include "bits/bit_form.hpp"

#include <alternant/stream.hpp>

namespace alternant::tool {

Option length_option();
/// The value of that option, or else `usual`.
std::size_t message_length(const Arguments& arguments, const Transmitter& transmitter, std::size_t usual);
void send(const Arguments& arguments, const BitForm& form);

}  // namespace alternant::tool
