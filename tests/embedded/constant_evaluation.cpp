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

constexpr ReedSolomon kCcsds{.k = 239, .poly = 0x187, .fcr = 120, .step = 11, .basis = Basis::dual};
static_assert(repairs<kCcsds>());
static_assert(repairs<ReedSolomon{.k = 250}, Tables::remainders>());
static_assert(repairs<ReedSolomon{.k = 65531, .m = 16, .fcr = 65534, .step = 65534}>());
static_assert(repairs<Bch{.t = 2, .m = 16, .nand_mask = true}>());
static_assert(repairs<Bch{.t = 3, .m = 9, .bits = BitOrder::lsb}, Tables::logarithms>());

}  // namespace
}  // namespace alternant::embedded
