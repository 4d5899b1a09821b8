#include "lib/plan/shape.hpp"

#include <algorithm>
#include <bit>

#include "lib/words/cyclic_roots.hpp"

namespace alternant::detail {
namespace {

bool is_geometric(const GaloisField& field, std::span<const Element> terms) {
  for (std::size_t j = 1; j + 1 < terms.size(); ++j) {
    if (field.multiply(terms[j], terms[j]) != field.multiply(terms[j - 1], terms[j + 1])) return false;
  }
  return true;
}

// 2 to the rank of the points' differences.
std::size_t span_of(std::span<const Element> points) {
  std::vector<Element> basis;
  for (const Element point : points) {
    auto rest = static_cast<Element>(point ^ points[0]);
    // Each clears its own top bit, which no later one has.
    for (const Element b : basis) rest = std::min(rest, static_cast<Element>(rest ^ b));
    if (rest != 0) basis.push_back(rest);
  }
  return std::size_t{1} << basis.size();
}

bool has_address_checks(const Description& code) {
  if (code.parity_bits.empty() || !code.message_first() || code.bit_order != BitOrder::msb ||
      code.complemented || code.n() - code.k > 32 || !std::has_single_bit(code.k) ||
      code.k < 8 * kFewestAddressedBytes || code.k > 8 * kMostAddressedBytes)
    return false;
  for (std::size_t i = 1; i < code.k; ++i) {
    const std::size_t top = std::bit_floor(i);
    if ((code.parity_of_bit(i) ^ code.parity_of_bit(i - top)) !=
        (code.parity_of_bit(top) ^ code.parity_of_bit(0)))
      return false;
  }
  return true;
}

}  // namespace

Shape shape_of(const Description& code, const WordForm& form, const VectorUnits& units) {
  const GaloisField& field = code.field;
  const std::size_t j = code.parity_position(0);
  const std::size_t first_parity_byte =
      code.is_binary() ? (j + form.padding_bits()) / 8 : j * form.symbol_bytes();
  Shape shape{.n = code.n(),
              .k = code.k,
              .r = code.r,
              .p = field.p(),
              .m = field.m(),
              .is_binary = code.is_binary(),
              .fills_field = code.fills_field(),
              .is_cyclic = code.fills_field()
                               ? is_geometric(field, code.support) && is_geometric(field, code.multipliers)
                               : !code.generator.empty(),
              .has_address_checks = has_address_checks(code),
              .has_coset_table = code.true_distance,
              .has_square_syndromes = code.has_square_syndromes(),
              .message_first = code.message_first(),
              .symbol_bytes = form.symbol_bytes(),
              .message_bytes = form.message_bytes(),
              .word_bytes = form.word_bytes(),
              .encoded_bytes = form.word_bytes() - first_parity_byte,
              .span = field.p() == 2 ? span_of(code.support) : 0};
  if (units.any_field() == nullptr) return shape;
  const FieldKernels& kernels = units.any_field()->kernels();
  shape.vector_bytes = units.kernels().vector_bytes;
  shape.has_carryless = units.kernels().divide != nullptr;
  if (shape.is_cyclic && shape.has_shards() && shape.m > 8 && !code.alphabet.is_mapped() &&
      std::ranges::count(code.support, 0) == 0)
    shape.binary_degree = CyclicRoots(code).roots.size();
  shape.matrices = kernels.elements;
  if (kernels.forney != nullptr) shape.forney = kernels.lane_products;
  shape.register_lanes = kernels.register_lanes;
  const auto lanes_for_degree = units.choice().range_of(field).lanes_for_degree;
  if (field.p() == 2 && lanes_for_degree != nullptr) shape.lanes = lanes_for_degree(field.m());
  return shape;
}

}  // namespace alternant::detail
