#include "lib/lanes/lane_tables.hpp"

#include <bit>

namespace alternant::detail {
namespace {

// Enough for Ethernet's words in one tile.
constexpr std::size_t kSyndromeScratchBytes = std::size_t{76} << 10;

std::uint8_t flip_of(const Description& code) { return code.complemented ? 0xff : 0; }

// Bit `bit` of byte `byte` of a list of values of `size` bytes each, as a value.
std::uint32_t unit(std::size_t byte, unsigned bit, std::size_t size) { return 1U << (byte % size * 8 + bit); }

void write_planes(Element value, std::size_t planes, std::uint8_t* to) {
  for (std::size_t p = 0; p < planes; ++p) to[p] = static_cast<std::uint8_t>(value >> 8 * p);
}

WordMap::Function syndrome_function(const LaneSource& source, std::size_t planes) {
  const auto column = [&source, planes](std::size_t byte, unsigned bit, std::span<std::uint8_t> output) {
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
  return {.inputs = source.form.word_bytes(),
          .outputs = source.code.r * planes,
          .flip_in = flip_of(source.code),
          .flip_out = 0,
          .from_word = column,
          .by_fft = true,
          .from_sums = nullptr,
          .most_scratch_bytes = kSyndromeScratchBytes};
}

// The parity cancels the message's checks. Let P vanish on all the parity. The check by P(x) / (x − α_u) then
// leaves only c_u times its weight, and in the FFT's basis it says how much of each sum goes into c_u.
WordMap::Column parity_from_sums(const LaneSource& source, const LaneField& lanes, const FftPlan& fft) {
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

// From the first that holds any parity.
std::size_t bytes_encoded(const LaneSource& source) {
  const WordForm& form = source.form;
  const std::size_t j = source.code.parity_position(0);
  return form.word_bytes() -
         (source.code.is_binary() ? (j + form.padding_bits()) / 8 : j * form.symbol_bytes());
}

WordMap::Function parity_function(const LaneSource& source, const LaneField& lanes, const FftPlan* fft) {
  const WordForm& form = source.form;
  const std::uint8_t flip = flip_of(source.code);
  // The encoder of single words says what each bit does.
  const auto column = [&source, flip](std::size_t byte, unsigned bit, std::span<std::uint8_t> output) {
    std::vector<std::uint8_t> word(source.form.word_bytes(), flip);
    word[byte] ^= 1U << bit;
    if (!ok(source.write_parity(source.form.contiguous(word.data(), word.size())))) return;
    std::ranges::transform(std::span(word).last(bytes_encoded(source)), output.begin(),
                           [flip](std::uint8_t value) { return value ^ flip; });
  };
  const bool by_fft = fft != nullptr && source.code.fills_field();
  return {.inputs = form.message_first() ? form.message_bytes() : form.word_bytes(),
          .outputs = bytes_encoded(source),
          .flip_in = flip,
          .flip_out = flip,
          .from_word = column,
          .by_fft = by_fft,
          .from_sums = by_fft ? parity_from_sums(source, lanes, *fft) : nullptr,
          .most_scratch_bytes = kLaneStackBytes};
}

}  // namespace

std::unique_ptr<const LaneTables> LaneTables::make(const LaneSource& source, const VectorUnits& units) {
  const Description& code = source.code;
  // A coset table replaces the stages that lanes would run.
  if (code.true_distance || units.binary_field() == nullptr) return nullptr;
  const auto for_degree = units.choice().range_of(code.field).lanes_for_degree;
  if (for_degree == nullptr || code.r > kMaxLaneChecks || code.r >= code.field.size()) return nullptr;
  return std::make_unique<const LaneTables>(source, *for_degree(code.field.m()));
}

LaneTables::LaneTables(const LaneSource& source, const LaneKernels& lane_kernels)
    : kernels(lane_kernels),
      field(source.code.field, kernels),
      fft(source.code.field.m() <= kMaxFftBits ? std::make_unique<FftPlan>(source.code, field) : nullptr),
      syndromes(source.code, field, fft.get(), syndrome_function(source, kernels.planes)),
      encoded_bytes(bytes_encoded(source)),
      parity(source.code, field, fft.get(), parity_function(source, field, fft.get())) {
  if (syndromes.uses_fft() || parity.uses_fft()) fft->plan_multipliers(source.code, field);
}

}  // namespace alternant::detail
