// What a word's bits stand for, where standards differ.
#pragma once

namespace alternant {

/// How a symbol's bits stand for a field element.
enum class Basis {
  polynomial,
  dual,  ///< Berlekamp's basis of CCSDS 131.0-B, for its field (m = 8, poly = 0x187).
};

/// Which bit of a byte comes first in a packed binary word.
enum class BitOrder { msb, lsb };

}  // namespace alternant
