// The Hamming codes of NAND flash, which correct one bit and detect two.
#pragma once

#include "codes/key_reader.hpp"

namespace alternant::detail {

Linear read_hamming(KeyReader& keys);
// The value of the key `form` that gives this matrix, or else nothing.
std::string_view hamming_form(const Linear& code);

}  // namespace alternant::detail
