#include "lib/lanes/lane_tables.hpp"

#include <bit>

namespace alternant::detail {
namespace {

// Bit `bit` of byte `byte` of a list of values of `size` bytes each, as a value.
std::uint32_t unit(std::size_t byte, unsigned bit, std::size_t size) { return 1U << (byte % size * 8 + bit); }

void write_planes(Element value, std::size_t planes, std::uint8_t* to) {
  for (std::size_t p = 0; p < planes; ++p) to[p] = static_cast<std::uint8_t>(value >> 8 * p);
}

WordMap::Column syndromes_from_word(const LaneSource& source, std::size_t planes) {
  return [&source, planes](std::size_t byte, unsigned bit, std::span<std::uint8_t> output) {
    const Description& code = source.code;
    const WordForm& form = source.form;
    std::size_t j = byte / form.symbol_bytes();
    std::uint32_t symbol = unit(byte, bit, form.symbol_bytes());
    if (code.is_binary()) {
      // The leading padding wraps around.
      j = 8 * byte + std::countr_zero(form.bit(bit)) - form.padding_bits();
      symbol = 1;
    }
    if (j >= code.n() || symbol >= code.alphabet.q()) return;
    Element term =
        code.field.multiply(code.alphabet.to_element(static_cast<Element>(symbol)), code.multipliers[j]);
    for (std::size_t i = 0; i < code.r; ++i, term = code.field.multiply(term, code.support[j]))
      write_planes(term, planes, &output[i * planes]);
  };
}

// The parity cancels the message's checks. Let P vanish on all the parity. The check by P(x) / (x − α_u) then
// leaves only c_u times its weight, and in the FFT's basis it says how much of each sum goes into c_u.
WordMap::Column parity_from_sums(const LaneSource& source, const LaneField& lanes, const LaneFftTables& fft) {
  const Description& code = source.code;
  const GaloisField& field = lanes.native();
  std::vector<Element> vanishing{1};  // Highest degree first.
  for (std::size_t u = code.k; u < code.n(); ++u) {
    vanishing.push_back(0);
    for (std::size_t i = vanishing.size() - 1; i > 0; --i)
      vanishing[i] ^= field.multiply(vanishing[i - 1], lanes.to_native(code.support[u]));
  }
  std::vector<Element> checks(code.r * code.r);
  for (std::size_t p = 0; p < code.r; ++p) {
    const std::span<Element> check(&checks[p * code.r], code.r);
    const Element weight = lanes.to_native(source.weight(code.k + p));
    Element quotient = 0;
    for (std::size_t i = 0; i < code.r; ++i) {
      quotient = field.multiply(quotient, lanes.to_native(code.support[code.k + p])) ^ vanishing[i];
      check[code.r - 1 - i] = field.divide(quotient, weight);
    }
    fft.to_basis(field, check);
  }
  return [&code, &lanes, checks = std::move(checks)](std::size_t byte, unsigned bit,
                                                     std::span<std::uint8_t> output) {
    const std::size_t size = code.alphabet.symbol_bytes();
    const std::uint32_t sum = unit(byte, bit, size);
    for (std::size_t p = 0; sum < code.field.size() && p < code.r; ++p) {
      const Element c = lanes.native().multiply(static_cast<Element>(sum), checks[p * code.r + byte / size]);
      write_planes(code.alphabet.to_symbol(lanes.from_native(c)), size, &output[p * size]);
    }
  };
}

// The encoder of single words says what each bit does.
WordMap::Column parity_from_word(const LaneSource& source) {
  return [&source](std::size_t byte, unsigned bit, std::span<std::uint8_t> output) {
    const std::uint8_t flip = source.code.complemented ? 0xff : 0;
    std::vector<std::uint8_t> word(source.form.word_bytes(), flip);
    word[byte] ^= 1U << bit;
    if (!ok(source.write_parity(source.form.contiguous(word.data(), word.size())))) return;
    std::ranges::transform(std::span(word).last(source.plan.shape.encoded_bytes), output.begin(),
                           [flip](std::uint8_t value) { return value ^ flip; });
  };
}

}  // namespace

LaneTables::LaneTables(const LaneSource& source)
    : kernels(*source.plan.shape.lanes),
      field(source.code.field, kernels),
      fft(source.code.field.m() <= kMaxFftBits ? std::make_unique<LaneFftTables>(source.code, field)
                                               : nullptr),
      syndromes(source.code, field, fft.get(), source.plan, Task::lane_syndromes,
                syndromes_from_word(source, kernels.planes)),
      parity(source.code, field, fft.get(), source.plan, Task::lane_parity,
             source.plan.lanes.parity.route == Route::fft ? parity_from_sums(source, field, *fft)
                                                          : parity_from_word(source)) {
  const LanePlan& plan = source.plan.lanes;
  if (plan.syndromes.route == Route::fft || plan.parity.route == Route::fft)
    fft->add_multipliers(source.code, field);
}

}  // namespace alternant::detail
