// The vector kernels as the stages see them: tables of functions, one table per instruction set. A kernel
// knows no code. It multiplies and adds in a field, on data that a stage has laid out for it.
//
// A lane is the place of one element in a vector, and a block is as many elements as a kernel takes at once.
// Most kernels get their arguments in one struct, which is declared here under the formula that they compute.
// A kernel often starts by copying that struct, so that the compiler need not read it again after each store.
#pragma once

#include <alternant/galois_field.hpp>
#include <alternant/options.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "lib/kernels/lane_kernels.hpp"
#include "lib/kernels/pattern_kernels.hpp"
#include "lib/kernels/row_kernels.hpp"
#include "lib/kernels/sequence_kernels.hpp"
#include "lib/kernels/turbo_kernels.hpp"

namespace alternant::detail {

// The most bytes, and so the most symbols, in any instruction set's vector.
inline constexpr std::size_t kMaxLanes = 64;
// How many words of a batch go through a kernel together, to share its loads or overlap their latencies.
inline constexpr std::size_t kBatchWords = 4;
// How far past its list find_zeros may write, which saves it a branch for each zero.
inline constexpr std::size_t kSpareZeros = 8;

// What the kernels need to know of a field. Multiplying by a constant is linear over GF(2), so `factors` has
// that linear map for each constant, in whatever form the instruction set applies fastest.
struct FieldTables {
  const std::uint8_t* factors = nullptr;
  const GaloisField* field = nullptr;
  // Bit matrices to the field of AES, which GFNI multiplies in, and back. Only for GF(256).
  std::uint64_t to_aes = 0;
  std::uint64_t from_aes = 0;
  Element inverse_of_p = 0;  // Modulo 2^16, in a prime field.
};

// out = Σ in[i] · row[first_row + i] over i < count, for each of `words` inputs.
struct MatrixProduct {
  const std::uint8_t* matrix;  // At the first block of columns wanted.
  std::size_t row_bytes;       // From one group of rows to the next.
  std::size_t block_stride;    // From one block of columns to the next, in bytes.
  std::size_t first_row;
  const void* in;
  std::size_t count;
  Element* out;
  std::size_t blocks;  // Of columns.
  bool accumulate = false;
  std::size_t words = 1;       // 1 or kBatchWords.
  std::size_t in_stride = 0;   // Bytes between words.
  std::size_t out_stride = 0;  // Elements between words.
};

// out = Σ in[i] · row[i] over i < count, where row i is the blocks from starts[i] to starts[i + 1], and zeros
// after them. Blocks are packed as for `elements`.
struct RaggedProduct {
  const std::uint8_t* matrix;
  const std::uint32_t* starts;
  const Element* in;
  std::size_t count;
  Element* out;
  std::size_t blocks;
};

struct MatrixKernels {
  std::size_t lanes;      // Columns in a block.
  std::size_t row_group;  // Rows in a block.
  std::size_t block_bytes;
  void (*pack)(const FieldTables&, const Element* rows, std::uint8_t* block);
  void (*multiply)(const FieldTables&, const MatrixProduct&);
  bool by_columns = false;  // Stored a block of columns at a time, from the first row to the last.
};

// One word's key equation. The solvers' register, which generic/key_registers.hpp draws, is the locator,
// highest degree first, and from element `split` on the product of that with the syndromes.
struct KeyEquation {
  Solver solver;
  std::size_t r;
  std::size_t max_degree;
  const Element* erased;  // The support at each erasure.
  std::size_t erasures;
  bool evaluator;         // Whether it is wanted. With erasures it must be.
  std::size_t blocks;     // Of the register, whose length is split + r.
  const Element* start;   // `split` zeros, then the r syndromes.
  Element* result;        // The register at the end, with any evaluator from `split` on.
  std::uint8_t* scratch;  // For two registers.

  std::size_t least_lanes() const { return r + (evaluator ? max_degree + 1 : 2); }
};

// errors[i] = V(points[i]) / (multipliers[i]·L′(points[i])), for the deg L > 2 roots. Polynomials come
// highest degree first, and the lists have room for whole vectors.
struct ForneyJob {
  const Element* locator;
  const Element* evaluator;
  std::size_t degree;
  const Element* points;
  const Element* multipliers;
  Element* errors;
};

// How Forney's kernel multiplies two vectors lane by lane, which sets its cost. Slowest first.
enum class LaneProducts { by_logarithms, by_bits, by_instruction };

// How many outputs share one reading of the inputs.
inline constexpr std::size_t kTileOutputs = 4;
// More inputs than this at once overwhelm the caches, so callers add them up in turns.
inline constexpr std::size_t kMaxCombinedInputs = 32;

// outputs[o] = initial[o] + Σ coefficients[i·output_count + o] · inputs[i], symbol by symbol.
struct LinearCombination {
  const std::uint8_t* const* inputs;
  std::size_t input_count;             // From 1 to kMaxCombinedInputs.
  const std::uint8_t* const* initial;  // Null for zero. May be the outputs.
  std::uint8_t* const* outputs;
  std::size_t output_count;  // At least 1.
  const Element* coefficients;
  std::size_t bytes;
};

// The same between sums of the inputs and of the outputs, as nested_sums.hpp describes. The inputs are the
// upper halves of unit groups, then whole ones, then other groups, and then single ones.
struct NestedCombination {
  LinearCombination job;  // With 2 to kTileOutputs outputs.
  std::size_t halves_end;
  std::size_t units_end;
  std::size_t groups_end;
};

// The kernels for one range of field sizes. A prime field leaves some null: see generic/prime_table.hpp.
struct FieldKernels {
  std::size_t factor_bytes;
  // An element's low factor_bits index the table. Any higher bits index a second one, and the entries add.
  unsigned factor_bits;
  void (*write_factor)(const Element* images_of_bits, std::uint8_t* entry);
  void (*precompute)(FieldTables&);  // Fills in the members after `field`. May be null.

  MatrixKernels symbols;   // For inputs as a word holds them: bytes up to m = 8.
  MatrixKernels elements;  // For inputs that are Elements.
  void (*multiply_ragged)(const FieldTables&, const RaggedProduct&);

  // Of one block of the key equation's register.
  std::size_t register_lanes;
  std::size_t register_block_bytes;
  // Returns the locator's degree, which is above max_degree for a failure.
  std::size_t (*solve_key_equation)(const FieldTables&, const KeyEquation&);

  void (*forney)(const FieldTables&, const ForneyJob&);
  LaneProducts lane_products;
  void (*combine)(const FieldTables&, const LinearCombination&);
  // Returns the bytes that it has done, which are whole tiles. Null for wide symbols.
  std::size_t (*combine_nested)(const FieldTables&, const NestedCombination&);
  RowKernels rows;
};

// The remainder of message·x^(64·words) by a binary modulus of degree 64·words.
struct Division {
  std::size_t words;
  const std::uint64_t* modulus;  // Lowest word first, without the leading 1.
  std::uint64_t reciprocal;      // x^(64·words + 64) / modulus, without the leading 1.
  // Word w of the remainder of the 64-bit chunk that has i after it is at powers[place(w, i)]. A row of zeros
  // comes first, and the chunks of each pair have changed places.
  const std::uint64_t* powers;
  std::size_t stride;
  // For the message's last 0, 1, 2, ... pairs of chunks: the sum of the products of a pair's remainders, word
  // by word, in words + 1.
  const std::uint64_t* surpluses;
  bool low_bit_first;
  std::uint8_t flip;  // Added to every byte of the message.

  std::size_t place(std::size_t word, std::size_t chunk) const {
    return (word + 2) * stride - 1 - (chunk ^ 1);
  }
};

// The most roots that find_roots can list.
inline constexpr std::size_t kMaxNormalFormZeros = 128;

// A function's values at all of GF(2)^m, from its algebraic normal form: its coefficients as a polynomial in
// the m bits. The lowest bits choose a lane and the others a block. A number's weight is how many of its bits
// are set. stages/normal_form.cpp draws the order of the coefficients.
struct NormalForm {
  const Element* coefficients;
  unsigned degree;  // No monomial has more bits than this.
  unsigned block_bits;
  const std::uint32_t* blocks;        // Every block number, by ascending weight.
  const std::uint32_t* blocks_up_to;  // [w]: how many of them weigh w or less.
  const Element* lane_masks;  // For each set of lane bits, by ascending weight: the lanes that have them.
  const std::uint32_t* lanes_up_to;
  // [w·lanes + s]: where the coefficients of lane set s start, for the blocks of weight w.
  const std::uint32_t* offsets;
  Element* values;
};

inline constexpr std::size_t kMaxGatherDepth = 16;

// Some of a frame's `depth` interleaved words, copied to `out` one after another.
struct Gather {
  const std::uint8_t* frame;
  std::size_t depth;
  bool wide;  // Symbols have two bytes.
  std::size_t first;
  std::size_t words;
  std::size_t bytes;  // Of each word: at least 16.
  std::uint8_t* out;
};

// A search for some known bits, at each of the 8 shifts of `count` bytes. generic/markers.hpp draws it.
inline constexpr std::size_t kScannedNibbles = 10;
struct MarkerScan {
  const std::uint8_t* planes;  // The 4 bits from bit 8p + s of the stream are at [s·stride + p].
  std::size_t stride;
  std::size_t count;             // A multiple of kMaxLanes.
  const std::uint32_t* offsets;  // Of kScannedNibbles nibbles, in bits.
  std::size_t nibbles;           // The tables of any others are zeros.
  const std::uint8_t* tables;    // For each marker and nibble, what the 16 values add to a sum.
  std::size_t markers;
  std::uint8_t passing;  // The least sum that does, as a byte.
  std::uint8_t* marks;   // Bit s from the top of byte p is set where one passes.
};

// Bit b of symbol i becomes bit i of plane b, counted from the low end of each byte.
struct BitPlaneCopy {
  const std::uint8_t* symbols;  // Of two bytes.
  std::size_t count;            // A multiple of kMaxLanes.
  std::size_t planes;
  std::uint8_t* out;
  std::size_t stride;  // Bytes between planes.
};

// For runs of bytes of any length, at any alignment. What they write lies apart from what they read.
struct RunKernels {
  // Each byte is the low bits of one, moved `up`, over the high bits of another.
  void (*shift)(const std::uint8_t* rising, const std::uint8_t* falling, unsigned up, std::uint8_t* to,
                std::size_t bytes);
  // Copies `count` integers of 2 or 4 bytes, each with its bytes backwards.
  void (*reverse_integers)(const std::uint8_t* from, std::uint8_t* to, std::size_t integer_bytes,
                           std::size_t count);
  void (*add)(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes);  // In GF(2).
};

struct FieldRange {
  const FieldKernels* (*for_field)(const GaloisField&);
  const LaneKernels* (*lanes_for_degree)(unsigned m);  // For binary fields. Null without byte shuffles.
};

// What every code needs.
struct Kernels {
  std::string_view name;
  std::size_t vector_bytes;
  FieldRange byte_fields;  // The binary ones of up to 256 elements.

  // Lists the zeros among `count` values and returns their number, which is known not to pass `most`. It
  // reads whole multiples of kMaxLanes, and may write kSpareZeros places past the list's end.
  std::size_t (*find_zeros)(const Element* values, std::size_t count, std::uint32_t* at, std::size_t most);
  bool (*is_zero)(const void* data, std::size_t bytes);  // Whole multiples of kMaxLanes.
  // Adds to `sum` row 8i + b for every set bit b of bits[i]. Rows are whole vectors.
  void (*add_rows)(const std::uint8_t* rows, std::size_t row_bytes, const std::uint8_t* bits,
                   std::size_t bytes, std::uint8_t* sum);
  // Write 1 for each negative LLR and 0 for any other, and return how many are zero or NaN.
  std::size_t (*float_signs)(const float* llrs, std::size_t count, std::uint8_t* signs);
  std::size_t (*byte_signs)(const std::int8_t* llrs, std::size_t count, std::uint8_t* signs);
  // Between `count` bytes and as many symbols of two bytes, which do not overlap them.
  void (*widen)(const std::uint8_t* bytes, std::size_t count, std::uint8_t* symbols);
  void (*narrow)(const std::uint8_t* symbols, std::size_t count, std::uint8_t* bytes);
  RunKernels runs;

  // Both are null without byte shuffles.
  void (*gather)(const Gather&);
  void (*to_planes)(const BitPlaneCopy&);
  // Null without a carry-less multiply. `first_byte` masks the message's first byte.
  void (*divide)(const Division&, const std::uint8_t* message, std::size_t bytes, std::uint8_t first_byte,
                 std::uint64_t* remainder);
  // Its last step: adds the remainder of top·x^(64·words).
  void (*reduce)(const Division&, std::uint64_t top, std::uint64_t* remainder);
};

// For the binary fields above 256 elements, and the odd prime fields.
struct WideKernels {
  FieldRange fields;
  void (*moebius_transform)(const NormalForm&);
  // As find_zeros after expand, but in no order, and `values` is only scratch.
  std::size_t (*find_roots)(const NormalForm&, std::uint32_t* at, std::size_t most);
};

// What only calls on many words need, or on many guesses at one.
struct BatchKernels {
  DecodeLanes* (*decoder_for_degree)(unsigned m);  // Null without byte shuffles.
  PatternKernels patterns;
  TurboKernels turbo;
  // Fills MarkerScan::planes from count + 1 bytes. The count is a multiple of kMaxLanes.
  void (*spread_nibbles)(const std::uint8_t* bytes, std::size_t count, std::uint8_t* nibbles,
                         std::size_t stride);
  void (*scan_for_marker)(const MarkerScan&);
};

// dispatch.hpp says why an instruction set's kernels come in parts.
template <class Part>
concept KernelPart = std::same_as<Part, Kernels> || std::same_as<Part, WideKernels> ||
    std::same_as<Part, BatchKernels> || std::same_as<Part, SequenceKernels>;

}  // namespace alternant::detail
