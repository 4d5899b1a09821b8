// A data bit's address is 8 times its byte, plus its weight there. Each bit of the address has two parities:
// one over the data where it is 0, and one where it is 1. So a flipped bit changes one of each pair, and
// spells its own address. The forms differ only in where they keep the pairs.
#include "codes/hamming.hpp"

#include <array>

namespace alternant::detail {
namespace {

constexpr std::uint32_t kHammingParity = 24;

struct HammingForm {
  std::string_view name;
  std::uint32_t most_bits;
  // For each bit of the address, the weight in the three bytes of the parity over its zeros.
  std::array<std::uint8_t, 12> zeros;
  // How far from there that over its ones lies: for a bit in a byte, and for a byte.
  int in_byte;
  int of_byte;
};

constexpr std::array<HammingForm, 3> kHammingForms{
    {{"linux", 4096, {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 0}, 1, 1},
     {"smartmedia", 4096, {2, 4, 6, 16, 18, 20, 22, 8, 10, 12, 14, 0}, 1, 1},
     {"ps2", 1024, {16, 17, 18, 8, 9, 10, 11, 12, 13, 14}, 4, -8}}};

bool takes_size(const HammingForm& form, std::size_t k) {
  return (k == 1024 || k == 2048 || k == 4096) && k <= form.most_bits;
}

std::vector<std::uint32_t> hamming_parities(const HammingForm& form, std::size_t k) {
  std::vector<std::uint32_t> parities(k);
  for (std::size_t position = 0; position < k; ++position) {
    const std::size_t address = position ^ 7;  // A word has each byte's top bit first.
    for (std::size_t bit = 0; std::size_t{1} << bit < k; ++bit) {
      const int offset = (address >> bit & 1) == 0 ? 0 : bit < 3 ? form.in_byte : form.of_byte;
      parities[position] |= std::uint32_t{1} << (form.zeros[bit] + offset);
    }
  }
  return parities;
}

}  // namespace

Linear read_hamming(KeyReader& keys) {
  const std::uint32_t k = keys.count("k");
  const HammingForm& form = kHammingForms[keys.choice("form", {"linux", "smartmedia", "ps2"})];
  if (!takes_size(form, k)) {
    throw Error(
        "hamming is the code of NAND flash, and needs k in bits: 1024, or unless form=ps2, 2048 or "
        "4096. The textbook's code is bch:n=7,k=4");
  }
  return {.n = k + kHammingParity, .k = k, .parities = hamming_parities(form, k)};
}

std::string_view hamming_form(const Linear& code) {
  const std::size_t k = code.parities.size();
  for (const HammingForm& form : kHammingForms) {
    if (code.n == k + kHammingParity && takes_size(form, k) && code.parities == hamming_parities(form, k))
      return form.name;
  }
  return {};
}

}  // namespace alternant::detail
