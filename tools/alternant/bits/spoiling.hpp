// What corrupt does to a stream of bits. A Receiver says where its frames are.
#pragma once

#include "bits/bit_channel.hpp"
#include "bits/bit_form.hpp"
#include "stream/damage.hpp"

namespace alternant::tool {

DamageCounts spoil(const Arguments& arguments, const BitForm& form, Damage damage, BitChannel& channel);

}  // namespace alternant::tool
