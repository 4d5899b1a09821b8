// The kernels that give each word a lane of its own, as part of each instruction set's table.
//
// They work on rows. A row is one vector, and holds the same byte of every word:
//
//                lane 0    lane 1    lane 2         lane W−1
//     row 0    │ word 0  │ word 1  │ word 2  │ … │ word W−1 │   byte 0 of each
//     row 1    │ word 0  │ word 1  │ word 2  │ … │ word W−1 │   byte 1 of each
//
// An element of a field with m > 8 takes two rows, its planes: the low byte and then the high byte.
// Multiplying by a constant is linear over GF(2), as is any change of basis. So all of those are maps: an
// 8×8 bit matrix for each pair of planes, in whatever form the instruction set applies fastest.
#pragma once

#include <alternant/galois_field.hpp>
#include <alternant/options.hpp>

#include <cstddef>
#include <cstdint>

namespace alternant::detail {

// One bit for each lane.
using LaneMask = std::uint64_t;
constexpr LaneMask first_lanes(std::size_t count) {
  return count < 64 ? (LaneMask{1} << count) - 1 : ~LaneMask{};
}

// A piece is 16 bytes, which is as far as a byte shuffle reaches. Rows are transposed this many at a time,
// and the FFT keeps this many points in registers.
inline constexpr std::size_t kPiece = 16;
// A lane counts in one byte: its syndromes, and the cosets that hold its roots.
inline constexpr std::size_t kMaxLaneChecks = 255;
inline constexpr unsigned kMaxFftBits = 11;

// The field that lanes multiply in, which may be an isomorphic copy of the code's.
struct LaneFieldTables {
  const GaloisField* field;
  const std::uint8_t* inverses;     // All 256, for a field of bytes.
  const std::uint8_t* powers_of_x;  // Maps that multiply by x^j, for j < 8·planes.
  const std::uint8_t* to_native;    // Maps from the code's field and back to it, or null if it is the same.
  const std::uint8_t* from_native;
};

// out[o] += Σ maps[i·outputs + o](in[i] + flip), on rows. There is a multiple of kMapOutputs of outputs.
inline constexpr std::size_t kMapOutputs = 4;
struct RowProduct {
  const std::uint8_t* maps;
  const std::uint8_t* in;
  std::size_t inputs;
  std::uint8_t* out;
  std::size_t outputs;
  std::uint8_t flip;
};

// coefficient[to] += map(coefficient[from]). Map 0 changes nothing.
struct BasisStep {
  std::uint8_t to, from, map;
};

// The additive FFT over a whole field. Point u is the sum of the basis elements that u's bits choose, and a
// coset is kPiece consecutive points.
struct FftTables {
  std::size_t cosets;
  const std::uint16_t* present;  // For each coset: its points that are in the support, as bits.
  // For each coset, `coset_maps` maps: its 15 twiddle factors, then X_16, X_32, … at any of its points.
  const std::uint8_t* twiddles;
  std::size_t coset_maps;
  // From the powers of x to the FFT's basis.
  const BasisStep* steps;
  const std::uint8_t* step_maps;
  std::size_t step_count;

  // For each point.
  const Element* positions;         // kNoPosition outside the support.
  const std::uint8_t* multipliers;  // Maps from a symbol to its element times y_j. Null if they are not used.
  // Tables for translate(), by point: the position, and 1/y_j.
  const std::uint8_t* position_table;
  const std::uint8_t* divisor_table;
  const std::uint8_t* to_point;   // Maps from u to its element, and to its square.
  const std::uint8_t* to_symbol;  // A map that sends what is no symbol to q or more.

  // For roots in closed form.
  const std::uint8_t* root_maps;
  const std::uint8_t* cubic_table;  // For translate(): a z with z³ + z = c, or 0 if there is none or c is 0.
  bool has_gaps;                    // Some point is outside the support.
};
// `quadratic` gives a y with y² + y = c, if there is one. `number` is from an element to its u.
enum class RootMap { square, square_root, quadratic, number };
inline constexpr Element kNoPosition = 0xffff;

// The stages after the syndromes, for up to a vector's worth of words. Each word has `stride` places, a
// multiple of kPiece above r, in each of the four arrays.
struct LaneDecoding {
  Solver solver;
  std::size_t r;
  std::size_t radius;
  std::size_t words;
  std::size_t stride;
  const Element* syndromes;
  const Element* erased;         // The support at each word's erasures.
  const std::uint8_t* erasures;  // A row: how many each word has.
  std::size_t most_erasures;
  bool errors_are_ones;
  bool squares;  // Syndrome 2i + 1 is the square of syndrome i, as in a narrow-sense binary BCH code.
  Element beyond_symbols;  // The bits that no symbol has.
  // The roots are searched for if the highest degree of a locator is at least this.
  std::size_t search_from;
  std::size_t closed_forms_to;  // Up to this degree they need no search. It is 3 at most.
  // For soft decoding: say only which words have a locator with all its roots, in `solved` and `stragglers`.
  // It needs the FFT.
  bool only_sift;
  std::uint8_t* scratch;  // Of lane_scratch_rows().

  // Out. After a search: the positions in no order, and the errors there as symbols. Otherwise the locator
  // and the evaluator, highest degree first and with zeros in front up to the degree `top`.
  Element* positions;
  Element* errors;
  std::uint8_t* degrees;  // A row.
  std::size_t top;
  bool searched;  // Or found in closed form.
  bool by_closed_form;
  LaneMask solved;
  LaneMask stragglers;  // Left unsolved: they have far more errors than the rest, which would wait for them.
};

using DecodeLanes = void(const LaneFieldTables&, const FftTables&, LaneDecoding&);

constexpr std::size_t lane_scratch_rows(std::size_t stride, std::size_t planes, std::size_t cosets) {
  return 7 * stride * planes + 3 * cosets;
}

struct LaneKernels {
  std::size_t lanes;
  std::size_t planes;
  bool in_aes_field;
  std::size_t map_bytes;
  void (*write_map)(const Element* images_of_bits, std::uint8_t* entry);

  // Between rows and `bytes` of each word. Every lane needs a pointer.
  void (*to_rows)(const std::uint8_t* const* words, std::size_t bytes, std::uint8_t* rows);
  void (*to_words)(const std::uint8_t* rows, std::size_t bytes, std::uint8_t* const* words);
  // From the rows of `count` elements to arrays of Element. Both have room for a multiple of kPiece.
  void (*to_elements)(const std::uint8_t* rows, std::size_t count, std::uint8_t* const* words);
  // In place, between runs of 16-bit symbols and their two planes.
  void (*split)(std::uint8_t* rows, std::size_t symbols);
  void (*join)(std::uint8_t* rows, std::size_t symbols);
  // The lanes that have any of these bits in any of `count` rows, which lie `step` rows apart.
  LaneMask (*any_bits)(const std::uint8_t* rows, std::size_t count, std::size_t step, std::uint8_t bits);

  void (*multiply)(const RowProduct&);
  // Adds Σ c_j·y_j·X_i(α_j) to sums[i], over the `count` positions from `first` on, for i < r. Those are the
  // syndromes in the basis X_i of lanes/fft.hpp. The rows hold the symbols and then a zero.
  void (*add_transposed_fft)(const FftTables&, const std::uint8_t* rows, std::size_t first, std::size_t count,
                             std::uint8_t* sums, std::size_t r);
  // Turns those sums into the syndromes, in the code's field.
  void (*to_syndromes)(const LaneFieldTables&, const FftTables&, std::uint8_t* sums, std::size_t r);
};

}  // namespace alternant::detail
