// The tables between the two bases of CCSDS. Bit j of z in the dual basis, from the top, is Tr(z·x^(117j)).
//
// They are computed while compiling, because the loader may copy them into a program before any of our code
// has run.
#include "compat/libfec/include/alternant-fec/fec.h"

#include <array>

namespace {

// Modulo 0x187 = 1'1000'0111 = x^8 + x^7 + x^2 + x + 1.
constexpr unsigned multiply(unsigned a, unsigned b) {
  unsigned product = 0;
  for (; b != 0; b >>= 1, a = a << 1 ^ (a >> 7) * 0x187) product ^= (b & 1) * a;
  return product;
}

constexpr unsigned trace(unsigned z) {
  unsigned sum = 0;
  for (int i = 0; i < 8; ++i, z = multiply(z, z)) sum ^= z;
  return sum;
}

using Table = std::array<unsigned char, 256>;

constexpr Table kToDual = [] {
  unsigned step = 1;
  for (int i = 0; i < 117; ++i) step = multiply(step, 2);
  Table table{};
  for (unsigned bit = 1; bit < 256; bit *= 2) {
    unsigned dual = 0;
    for (unsigned j = 0, z = bit; j < 8; ++j, z = multiply(z, step)) dual = dual << 1 | trace(z);
    // The map is linear.
    for (unsigned low = 0; low < bit; ++low) table[bit + low] = static_cast<unsigned char>(dual ^ table[low]);
  }
  return table;
}();

constexpr Table kFromDual = [] {
  Table table{};
  for (unsigned z = 0; z < 256; ++z) table[kToDual[z]] = static_cast<unsigned char>(z);
  return table;
}();

}  // namespace

// A C array cannot be initialised from another array, only from a list of its entries.
#define ENTRIES_4(table, i) (table)[i], (table)[(i) + 1], (table)[(i) + 2], (table)[(i) + 3]
#define ENTRIES_16(table, i) \
  ENTRIES_4(table, i), ENTRIES_4(table, (i) + 4), ENTRIES_4(table, (i) + 8), ENTRIES_4(table, (i) + 12)
#define ENTRIES_64(table, i) \
  ENTRIES_16(table, i), ENTRIES_16(table, (i) + 16), ENTRIES_16(table, (i) + 32), ENTRIES_16(table, (i) + 48)
#define ENTRIES(table) \
  ENTRIES_64(table, 0), ENTRIES_64(table, 64), ENTRIES_64(table, 128), ENTRIES_64(table, 192)

constinit unsigned char Taltab[256] = {ENTRIES(kToDual)};
constinit unsigned char Tal1tab[256] = {ENTRIES(kFromDual)};
