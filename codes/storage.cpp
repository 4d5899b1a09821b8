// The codes that stores keep shards in. Their libraries define them by a matrix, but each is a generalised
// Reed-Solomon code, so all that is needed here is its support and multipliers. docs/formats.md has both.
#include <alternant/spec.hpp>

#include <algorithm>
#include <bit>

#include "codes/extension.hpp"
#include "codes/families.hpp"
#include "codes/family_name.hpp"
#include "codes/family_parts.hpp"
#include "lib/encoding/interpolation.hpp"
#include "lib/field/point_order.hpp"

namespace alternant::detail {
namespace {

constexpr std::uint32_t kByteValues = 256;

GaloisField check_parameters(ReedSolomon& parameters) {
  const std::string name(family_name(parameters));
  const std::uint32_t n = parameters.n;
  const std::uint32_t k = parameters.k;
  const bool is_raid6 = parameters.construction == Construction::raid6;
  if (n == 0 || k == 0) {
    throw Error(name + " needs n, the number of all shards, and k, of those that hold data, as in " + name +
                ":n=6,k=4");
  }
  if (k >= n)
    throw Error(keyed("k", k) + " leaves no parity: n counts the data shards too, and is " +
                std::to_string(n));
  if (is_raid6 && n != k + 2)
    throw Error("raid6 has two parity shards, so " + keyed("k", k) + " goes with " + keyed("n", k + 2));
  if (parameters.construction != Construction::fft && n > kByteValues)
    throw Error(keyed("n", n) + " is too many: " + name + " has at most 256 shards, and fft up to 65536");
  if (n > GaloisField::kMaxSize) throw Error(keyed("n", n) + " is too many: fft has at most 65536 shards");

  const FieldParameters own =
      n <= kByteValues ? FieldParameters{.m = 8, .poly = 0x11d} : FieldParameters{.m = 16, .poly = 0x1002d};
  FieldParameters& field = parameters.field;
  if (field.m == 0) field.m = own.m;
  if (field.poly == 0) field.poly = own.poly;
  if (parameters != ReedSolomon{.n = n, .k = k, .field = own, .construction = parameters.construction})
    throw Error(name + " fixes everything but n and k");
  return {2, own.m, own.poly};
}

// Sets each multiplier to 1 / Π (α_j + α_v), over the other positions v from `first` on. Over all positions
// that makes the codewords the values of polynomials, and over the parity it makes a Cauchy matrix.
void divide_by_differences(Description& code, std::size_t first) {
  for (std::size_t j = 0; j < code.n(); ++j) {
    for (std::size_t v = first; v < code.n(); ++v) {
      if (v != j)
        code.multipliers[j] = code.field.divide(code.multipliers[j], code.support[j] ^ code.support[v]);
    }
  }
}

// Jerasure's matrix has ones in its first row and its first column. Scaling a multiplier scales a row or a
// column, so this makes the first parity the data's sum, and has every parity take the first shard as it is.
void border_with_ones(Description& code) {
  const Interpolation before(code);
  const GaloisField& field = code.field;
  for (std::size_t j = 0; j < code.k; ++j)
    code.multipliers[j] = field.divide(code.multipliers[j], before.coefficient(j, code.k));
  const Interpolation after(code);
  for (std::size_t u = code.k; u < code.n(); ++u)
    code.multipliers[u] = field.multiply(code.multipliers[u], after.coefficient(0, u));
}

// The parity takes the first points of a subspace and the data its last, so that both fill whole blocks of
// the transform. The multipliers leave the encoder nothing to scale.
void place_in_subspace(Description& code, std::size_t n) {
  const std::vector<Element> points = cantor_order(code.field);
  // The product of a point's differences from the others in an aligned block of 2^bits. In a Cantor
  // basis, that is the point whose index is shifted down by `bits`, or 1 within the block.
  const auto from_block = [&](std::size_t place, std::size_t start, int bits) {
    return points[std::max<std::size_t>((place ^ start) >> bits, 1)];
  };
  for (std::size_t j = 0; j < n; ++j) {
    const std::size_t place = j < code.k ? std::bit_ceil(n) - code.k + j : j - code.k;
    Element multiplier = from_block(place, 0, std::countr_zero(std::bit_ceil(code.r)));
    // The r points of the parity make an aligned block for each bit of r.
    for (std::size_t end = code.r; end != 0; end &= end - 1)
      multiplier = code.field.divide(multiplier, from_block(place, end & (end - 1), std::countr_zero(end)));
    code.support.push_back(points[place]);
    code.multipliers.push_back(multiplier);
  }
}

template <std::invocable<std::size_t> PointAt>
void add_points(Description& code, std::size_t count, PointAt point_at) {
  for (std::size_t j = 0; j < count; ++j) code.support.push_back(static_cast<Element>(point_at(j)));
  code.multipliers.assign(count, 1);
}

}  // namespace

Description describe_storage(ReedSolomon& parameters) {
  const GaloisField field = check_parameters(parameters);
  const std::size_t n = parameters.n;
  Description code{field, Alphabet(field, field.size())};
  code.k = parameters.k;
  code.r = n - code.k;
  switch (parameters.construction) {
    case Construction::isal_cauchy:
      add_points(code, n, std::identity{});
      divide_by_differences(code, code.k);
      break;
    case Construction::backblaze:
      add_points(code, n, std::identity{});
      divide_by_differences(code, 0);
      break;
    case Construction::zfec:
      add_points(code, n, [&](std::size_t j) { return j == 0 ? 0 : field.power(2, j - 1); });
      divide_by_differences(code, 0);
      break;
    case Construction::jerasure:
      add_points(code, n - 1, std::identity{});
      add_infinity(code);
      border_with_ones(code);
      break;
    case Construction::raid6:
      add_points(code, n - 1, [&](std::size_t j) { return j == code.k ? 0 : field.power(2, j); });
      add_infinity(code);
      break;
    default: place_in_subspace(code, n);
  }
  return code;
}

}  // namespace alternant::detail
