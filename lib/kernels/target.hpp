// What a file under isa/ includes first. Between ALTERNANT_TARGET_BEGIN and ALTERNANT_TARGET_END the compiler
// may use that file's instructions. Shared headers are all read here, before that, and the kernels are
// templates over a wrapper with internal linkage, so those instructions cannot leak into shared inline code.
// synthesis/karatsuba.hpp is the exception: the kernels read it inside, and instantiate it with their own
// types.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#include "lib/compiler.hpp"
#include "lib/contract.hpp"
#include "lib/field/integers.hpp"
#include "lib/field/isomorphism.hpp"
#include "lib/kernels/kernels.hpp"
#include "lib/kernels/x86_features.hpp"

// Whether this file's vector kernels can be built. The build may also leave them out.
#if defined(ALTERNANT_GNU) && !defined(ALTERNANT_LEAVE_OUT)
#if defined(__x86_64__)
#define ALTERNANT_X86
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define ALTERNANT_NEON
#endif
#endif

#define ALTERNANT_PRAGMA(text) _Pragma(#text)
#if defined(__clang__)
#define ALTERNANT_TARGET_BEGIN(features) \
  ALTERNANT_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define ALTERNANT_TARGET_END ALTERNANT_PRAGMA(clang attribute pop)
#else
#define ALTERNANT_TARGET_BEGIN(features) \
  ALTERNANT_PRAGMA(GCC push_options) ALTERNANT_PRAGMA(GCC target(features))
#define ALTERNANT_TARGET_END ALTERNANT_PRAGMA(GCC pop_options)
#endif

// For a loop over an array that must stay in registers.
#define ALTERNANT_UNROLL ALTERNANT_PRAGMA(GCC unroll 16)

namespace alternant::detail {

// NOLINTBEGIN(bugprone-macro-parentheses): `function` names a template.
// The build compiles a file under isa/ once for each KernelPart, or once for them all.
#if defined(ALTERNANT_PART)
using CompiledParts = ALTERNANT_PART;
#define ALTERNANT_INSTANTIATE(function) template const ALTERNANT_PART* function<ALTERNANT_PART>()
#else
struct CompiledParts : Kernels, WideKernels, BatchKernels, SequenceKernels {};
#define ALTERNANT_INSTANTIATE(function)                  \
  template const Kernels* function<Kernels>();           \
  template const WideKernels* function<WideKernels>();   \
  template const BatchKernels* function<BatchKernels>(); \
  template const SequenceKernels* function<SequenceKernels>()
#endif
// NOLINTEND(bugprone-macro-parentheses)

// Operations on a whole vector, which every wrapper has.
template <class S>
concept Simd = requires(typename S::Vector v, void* memory, const Element* elements, Element element) {
  S::kBytes;
  S::zero();
  S::load(memory);
  S::store(memory, v);
  S::repeat_element(element);
  S::bit_xor(v, v);
  S::bit_and(v, v);
  S::bit_or(v, v);
  S::zero_elements(elements);  // One bit for each of kBytes elements.
};

// Operations on lanes, which only real vectors have.
template <class S>
concept ByteSimd = Simd<S> &&
    requires(typename S::Vector v, const void* memory, const std::uint8_t* const* pieces) {
  S::repeat_table(memory);  // The same 16 bytes in every 16.
  S::lookup(v, v);          // Bytes of such a table, by indices below 16; zero for those from 128.
  S::low_nibbles(v);
  S::high_nibbles(v);
  S::shift_in(v, v);     // Every byte one place up; the second vector's last byte comes in.
  S::split(v, v, v, v);  // Two vectors of elements into their low bytes and their high bytes.
  S::join(v, v, v, v);
  S::add_saturated(v, v);           // Of bytes, up to 255.
  S::add_signed(v, v);              // Of bytes with a sign, within −128 and 127.
  S::least_elements(v, v);          // The lesser in each 16 bits, without a sign.
  S::multiply_high_elements(v, v);  // The upper halves of the products of 16-bit lanes.
  S::multiply_high(v, v);           // The upper halves of the products of 32-bit lanes.
  S::zip_low(v, v);                 // Within each 16 bytes: the first 8 of both vectors, in turn.
  S::zip_high(v, v);
  S::load_pieces(pieces, 0);  // 16 bytes from each pointer, at an offset.
  S::multiply_pairs(v, v);    // In each 32 bits, the sum of two products of 16 bits with a sign.
  S::top_bits(v);             // One bit for each byte.
  S::where_bit(v, v, 0);  // The first vector's bytes where the second's have that bit, and zeros elsewhere.
};

// Where registers are so few that the compiler must be told what to keep in them.
template <class S>
concept PinningSimd = requires(typename S::Vector v) {
  S::pinned(v);
};

// Byte 7 − i of a bit matrix is the row that makes bit i, so this one leaves every byte as it is:
// 0000'0001 in byte 7, 0000'0010 in byte 6, and so on to 1000'0000 in byte 0.
inline constexpr std::uint64_t kIdentityMatrix = 0x01'02'04'08'10'20'40'80;

// The Galois field instructions.
template <class S>
concept GfniSimd = ByteSimd<S> && requires(typename S::Vector v, std::uint64_t matrix, const void* memory) {
  S::affine(S::repeat_word(matrix), v);  // An 8×8 bit matrix times every byte.
  S::aes_multiply(v, v);
  S::aes_inverse(v);
  // What the arithmetic on them needs besides.
  S::kRegisters;
  S::xor_three(v, v, v);
  S::repeat_byte(0);
  S::repeat_four(memory);    // The same 4 bytes in every 4.
  S::repeat_lane(v, 0);      // One of the vector's bytes in all of them.
  S::first_four(v);          // The first 4 bytes, as an integer.
  S::load_first(memory, 0);  // Reads so many bytes, fewer than a vector's. The others are zero.
  S::swap_words(v);          // The halves of every 16 bytes change places.
  S::shift_in_words(v, v);   // As shift_in, among the first halves of every 16 bytes and among the second.
};

// Carry-less products of 64-bit lanes, each pair of lanes giving 128 bits.
template <class S>
concept CarrylessSimd = ByteSimd<S> && requires(typename S::Vector v, std::uint64_t word) {
  S::multiply_even(v, v);
  S::multiply_odd(v, v);
  S::multiply_neighbours(v);  // The two lanes of a pair, by each other.
  { S::sum_products(v) } -> std::same_as<std::array<std::uint64_t, 2>>;  // Low word first.
  { S::multiply_words(word, word) } -> std::same_as<std::array<std::uint64_t, 2>>;
};

// A field's arithmetic on kLanes elements at once. A product is split in three, so that a loop can do the
// first two outside it, for whichever operand it uses again:
//
//     a constant ─── factor() ───→ Factor ────┐
//                                             ├─ multiply() ─→ Block
//     a Block ────── prepare() ──→ Prepared ──┘
//
// With byte shuffles, for instance, a Factor is two tables of 16 products and Prepared is two vectors of
// nibbles.
template <class A>
concept Arithmetic = requires(const FieldTables& tables, typename A::Block block,
                              typename A::Prepared prepared, typename A::Factor factor, typename A::Lane lane,
                              Element* elements) {
  A::kLanes;
  A::zero();
  A::add(block, block);
  A::prepare(tables, block);
  A::multiply(factor, prepared);
  A::load_elements(tables, elements);
  A::store_elements(tables, elements, block);
  A::shift_in(block, block);
  // A Lane is one element out of a Block, in whatever form becomes a Factor soonest.
  A::factor(tables, lane);
  lane = A::lane(block, 0);
  lane = A::to_lane(tables, Element{});
  lane = A::difference(tables, lane, lane);
  lane = A::quotient(tables, lane, lane);
  lane = A::inverse(tables, lane);
  { A::is_zero(lane) } -> std::same_as<bool>;
};

// Arithmetic where subtracting is not adding. Its add() is only for blocks that have no lane in common.
template <class A>
concept OddArithmetic = Arithmetic<A> && requires(const FieldTables& tables, typename A::Block block) {
  A::subtract(tables, block, block);
};

// Arithmetic whose factors come from the table, and which works on words as they lie in memory.
template <class A>
concept TableArithmetic = Arithmetic<A> &&
    requires(typename A::Block block, std::uint8_t* bytes, Element* images) {
  typename A::Symbol;
  A::kFactorBytes;
  A::kFactorBits;
  A::kSums;  // How many Blocks of sums fit in the registers.
  A::write_factor(images, bytes);
  A::load_symbols(bytes);
  A::store_symbols(bytes, block);
};

}  // namespace alternant::detail
