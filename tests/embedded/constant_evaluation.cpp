// Words repaired by the compiler, which allows no undefined behaviour. Nothing need run, so compiling this
// for a processor tests the codec there: with an int of 16 bits, for one.
#include <alternant/embedded.hpp>

#include <cstddef>
#include <cstdint>

namespace alternant::embedded {
namespace {

// With two erasures, and an error in the top bit of the last unit but one.
template <Parameters auto kParameters, Tables kTables = Tables::automatic>
constexpr bool repairs() {
  using Tested = Code<kParameters, kTables>;
  using Unit = typename Tested::Unit;
  constexpr std::size_t kSize = 3 + Tested::parity_size;
  constexpr Unit kTop = static_cast<Unit>(Unit{1} << (8 * sizeof(Unit) - 1));
  Unit sent[kSize] = {kTop, 1, static_cast<Unit>(~Unit{})};
  if (Tested::encode(sent) != 0) return false;

  Unit word[kSize];
  for (std::size_t i = 0; i < kSize; ++i) word[i] = sent[i];
  word[0] ^= kTop;
  word[kSize - 2] ^= kTop;
  const std::uint32_t erasures[] = {0, 1};
  bool right = Tested::decode(word, erasures) == 2;
  for (std::size_t i = 0; i < kSize; ++i) right = right && word[i] == sent[i];
  return right;
}

// A boot loader's calls, on a word of three bytes whose last bit of message is wrong.
constexpr bool locates() {
  using Tested = Code<Bch{.t = 2, .m = 16}>;
  constexpr std::size_t kSize = 3 + Tested::parity_size;
  const std::uint8_t message[3] = {0, 0, 1};
  std::uint8_t remainder[Tested::parity_size];
  std::uint32_t positions[Tested::t];
  if (Tested::encode(message, remainder) != 0) return false;
  if (Tested::locate_from_remainder(remainder, kSize, positions) != 1 || positions[0] != 23) return false;
  const std::uint16_t odd[] = {2, 8};  // α and α³: an error in the last bit but one.
  if (Tested::locate_from_syndromes(odd, kSize, positions) != 1 || positions[0] != 8 * kSize - 2)
    return false;
  std::uint8_t blank[kSize] = {0xff, 0xef, 0xff, 0xff, 0xff, 0xff, 0xfe};
  return Tested::flips_if_blank(blank) == 2;
}
static_assert(locates());

constexpr ReedSolomon kCcsds{.k = 239, .poly = 0x187, .fcr = 120, .step = 11, .basis = Basis::dual};
static_assert(repairs<kCcsds>());
static_assert(repairs<ReedSolomon{.k = 250}, Tables::remainders>());
static_assert(repairs<ReedSolomon{.k = 65531, .m = 16, .fcr = 65534, .step = 65534}>());
static_assert(repairs<Bch{.t = 2, .m = 16, .nand_mask = true}>());
static_assert(repairs<Bch{.t = 3, .m = 9, .bits = BitOrder::lsb}, Tables::logarithms>());

}  // namespace
}  // namespace alternant::embedded
