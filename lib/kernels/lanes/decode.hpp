// From the syndromes of a vector's worth of words to their errors: the stages in order, between two
// transpositions.
#pragma once

#include "lib/kernels/lanes/few_roots.hpp"
#include "lib/kernels/lanes/roots.hpp"
#include "lib/kernels/lanes/transpose.hpp"

namespace alternant::detail {

template <LaneArithmetic A>
class LaneDecoder {
 public:
  static void decode(const LaneFieldTables& field, const FftTables& fft, LaneDecoding& job) {
    ALTERNANT_EXPECT(job.words <= A::kLanes && job.r <= kMaxLaneChecks && job.most_erasures <= job.r);
    ALTERNANT_EXPECT(job.stride > job.r && job.stride % kPiece == 0);
    const A arithmetic(field);
    Block* const first = array(job, 0);
    Block* const second = array(job, 1);
    LaneErrata<A> errata{.locator = array(job, 2), .evaluator = array(job, 3)};

    read(field, job.syndromes, job.stride, job.r, first);
    if (job.most_erasures > 0) read(field, job.erased, job.stride, job.most_erasures, second);
    const bool needs_values = !job.errors_are_ones || job.most_erasures > 0;
    LaneKeyEquation<A>(arithmetic, job, first, second).solve(errata, array(job, 4), needs_values);

    const std::size_t top = errata.top;
    job.stragglers = A::lanes_of(errata.stragglers);
    if (job.only_sift) {
      if constexpr (A::kHasFft) sift(fft, job, errata);
      job.solved = A::lanes_of(errata.solved);
      return;
    }
    job.by_closed_form = top > 0 && top <= job.closed_forms_to;
    job.searched = top >= job.search_from || job.by_closed_form;
    if (job.searched) {
      if constexpr (A::kHasFft) find_errors(arithmetic, fft, job, errata, needs_values);
    } else {
      for (std::size_t j = 0; j <= top; ++j) first[j] = from_native(field, errata.locator[top - j]);
      for (std::size_t j = 0; j < top; ++j) second[j] = from_native(field, errata.evaluator[top - 1 - j]);
    }

    write(first, job.searched ? top : top + 1, job.positions, job.stride);
    if (needs_values || job.searched) write(second, top, job.errors, job.stride);
    *reinterpret_cast<Row*>(job.degrees) = errata.degrees;
    job.top = top;
    job.solved = A::lanes_of(errata.solved);
  }

 private:
  using Block = typename A::Block;
  using Row = typename A::Row;
  using Transpose = Transposer<typename A::Wrapper>;

  // The scratch is seven arrays and then the root search's rows:
  //
  //     array            0           1          2         3           4 to 6
  //     key equation     syndromes   erasures   locator   evaluator   the solver's C and B
  //     after it         positions   errors     locator   evaluator   the FFT's input, then the roots
  static Block* array(const LaneDecoding& job, std::size_t i) {
    return reinterpret_cast<Block*>(job.scratch) + i * job.stride;
  }

  static LaneRoots<A> search(const FftTables& fft, const LaneDecoding& job, LaneErrata<A>& errata) {
    LaneRoots<A> roots(fft, reinterpret_cast<Row*>(array(job, 7)));
    errata.solved &= roots.search(errata.locator, errata.top, array(job, 4)) == errata.degrees;
    return roots;
  }

  // The locator is of the errors alone here, and none of its roots may be erased.
  static void sift(const FftTables& fft, const LaneDecoding& job, LaneErrata<A>& errata) {
    const LaneRoots<A> roots = search(fft, job, errata);
    if (!A::any(errata.solved)) return;
    const Block* const erased = array(job, 1);
    Block* const points = array(job, 4);
    const Row erasures = *reinterpret_cast<const Row*>(job.erasures);
    roots.list(errata.top, points);
    for (std::size_t k = 0; k < errata.top; ++k) {
      const auto has_root = errata.solved & (errata.degrees > A::repeat(k));
      if (!A::any(has_root)) break;
      const Block root = A::map(fft.to_point, 0, points[k]);
      for (std::size_t e = 0; e < job.most_erasures; ++e)
        errata.solved &= ~(has_root & A::is_zero(A::add(root, erased[e])) & (erasures > A::repeat(e)));
    }
  }

  static void find_errors(const A& arithmetic, const FftTables& fft, LaneDecoding& job, LaneErrata<A>& errata,
                          bool needs_values) {
    Block* const positions = array(job, 0);
    Block* const errors = array(job, 1);
    Block* const points = array(job, 4);
    const std::size_t top = errata.top;
    job.by_closed_form = job.by_closed_form && find_few_roots(arithmetic, fft, errata, points);
    if (!job.by_closed_form) search(fft, job, errata).list(top, points);
    errata.evaluator[top] = Block{};
    for (std::size_t k = 0; k < top; ++k) {
      positions[k] = A::translate(fft.position_table, points[k]);
      errors[k] =
          needs_values ? A::map(fft.to_symbol, 0, lane_forney(arithmetic, fft, errata, points[k])) : A::one();
      auto is_sound = is_symbol(errors[k], job.beyond_symbols);
      if (fft.has_gaps)
        is_sound &=
            A::is_nonzero(A::add(positions[k], A::block(A::repeat(kNoPosition), A::repeat(kNoPosition))));
      errata.solved &= is_sound | (errata.degrees <= A::repeat(k));
    }
  }

  static typename A::Mask is_symbol(const Block& value, Element beyond_symbols) {
    return A::is_zero(
        A::block(A::low(value) & A::repeat(beyond_symbols), A::high(value) & A::repeat(beyond_symbols >> 8)));
  }

  static Block from_native(const LaneFieldTables& field, const Block& a) {
    return A::kInAesField ? A::map(field.from_native, 0, a) : a;
  }

  static void read(const LaneFieldTables& field, const Element* lists, std::size_t stride, std::size_t count,
                   Block* rows) {
    const std::uint8_t* words[A::kLanes];
    for (std::size_t w = 0; w < A::kLanes; ++w)
      words[w] = reinterpret_cast<const std::uint8_t*>(lists + w * stride);
    Transpose::template from_elements<A::kPlanes>(words, count, reinterpret_cast<std::uint8_t*>(rows));
    for (std::size_t i = 0; A::kInAesField && i < count; ++i) rows[i] = A::map(field.to_native, 0, rows[i]);
  }

  static void write(const Block* rows, std::size_t count, Element* lists, std::size_t stride) {
    if (count == 0) return;
    std::uint8_t* words[A::kLanes];
    for (std::size_t w = 0; w < A::kLanes; ++w)
      words[w] = reinterpret_cast<std::uint8_t*>(lists + w * stride);
    Transpose::template to_elements<A::kPlanes>(reinterpret_cast<const std::uint8_t*>(rows), count, words);
  }
};

}  // namespace alternant::detail
