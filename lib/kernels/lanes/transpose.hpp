// Between words and rows. Each 16 bytes of a vector are transposed on their own, so a load fetches a piece
// of 16 bytes from one word for each of them:
//
//     vector 0    │ word 0  │ word 16 │ word 32 │ word 48 │        row 0    │ byte 0 of words 0 … 63  │
//     vector 1    │ word 1  │ word 17 │ word 33 │ word 49 │   ⇄    row 1    │ byte 1 of words 0 … 63  │
//        ⋮                                                           ⋮
//     vector 15   │ word 15 │ word 31 │ word 47 │ word 63 │        row 15   │ byte 15 of words 0 … 63 │
//
// To zip two vectors is to take their bytes in turn. A round zips vector i with vector i + 8, into vectors 2i
// and 2i + 1. Write a byte's place as 4 bits of vector and 4 bits of column: a round rotates those 8 bits by
// one, so four rounds exchange vector and column (Stone's perfect shuffle, 1971). Four vectors of four bytes
// take two rounds:
//
//     a0 a1 a2 a3        a0 c0 a1 c1        a0 b0 c0 d0
//     b0 b1 b2 b3   →    a2 c2 a3 c3   →    a1 b1 c1 d1
//     c0 c1 c2 c3        b0 d0 b1 d1        a2 b2 c2 d2
//     d0 d1 d2 d3        b2 d2 b3 d3        a3 b3 c3 d3
#pragma once

#include "lib/kernels/lanes/rows.hpp"

namespace alternant::detail {

template <ByteSimd S>
struct Transposer {
  using Vector = typename S::Vector;
  static constexpr std::size_t kPieces = S::kBytes / kPiece;

  static void to_rows(const std::uint8_t* const* words, std::size_t bytes, std::uint8_t* rows) {
    if (bytes < kPiece)
      return each_byte(bytes, [&](std::size_t w, std::size_t i) { rows[i * S::kBytes + w] = words[w][i]; });
    for (std::size_t next = 0; next < bytes; next += kPiece) {
      const std::size_t at = std::min(next, bytes - kPiece);
      transpose([&](std::size_t i) { return load(words, i, at); },
                [&](std::size_t i, Vector v) { S::store(rows + (at + i) * S::kBytes, v); });
    }
  }
  static void to_words(const std::uint8_t* rows, std::size_t bytes, std::uint8_t* const* words) {
    if (bytes < kPiece)
      return each_byte(bytes, [&](std::size_t w, std::size_t i) { words[w][i] = rows[i * S::kBytes + w]; });
    for (std::size_t next = 0; next < bytes; next += kPiece) {
      const std::size_t at = std::min(next, bytes - kPiece);
      transpose([&](std::size_t i) { return S::load(rows + (at + i) * S::kBytes); },
                [&](std::size_t i, Vector v) { store(words, i, at, v); });
    }
  }

  // Between two matrices, each with room for whole vectors both ways. A pitch leads from one line to the
  // next.
  static void matrix(const std::uint8_t* from, std::size_t from_pitch, std::size_t lines, std::uint8_t* to,
                     std::size_t to_pitch, std::size_t length) {
    for (std::size_t line = 0; line < lines; line += S::kBytes) {
      for (std::size_t at = 0; at < length; at += kPiece) {
        const std::uint8_t* pieces[kPieces];
        for (std::size_t p = 0; p < kPieces; ++p) pieces[p] = from + (line + kPiece * p) * from_pitch + at;
        transpose([&](std::size_t i) { return S::load_pieces(pieces, i * from_pitch); },
                  [&](std::size_t i, Vector v) { S::store(to + (at + i) * to_pitch + line, v); });
      }
    }
  }

  // Words that are arrays of Element. Where their high bytes are zero, elements 8 to 15 travel in those of
  // elements 0 to 7, which halves the work:
  //
  //     │ e0 0 e1 0 ... e7 0 │ e8 0 e9 0 ... e15 0 │   →   │ e0 e8 e1 e9 ... e7 e15 │
  template <std::size_t kPlanes>
  static void from_elements(const std::uint8_t* const* words, std::size_t count, std::uint8_t* rows) {
    if constexpr (kPlanes == 2) return to_rows(words, round_up(2 * count, kPiece), rows);
    for (std::size_t at = 0; at < count; at += kPiece) {
      transpose(
          [&](std::size_t i) {
            return S::bit_or(load(words, i, 2 * at), to_high_bytes(load(words, i, 2 * at + kPiece)));
          },
          [&](std::size_t i, Vector v) { S::store(rows + (at + i / 2 + i % 2 * 8) * S::kBytes, v); });
    }
  }
  template <std::size_t kPlanes>
  static void to_elements(const std::uint8_t* rows, std::size_t count, std::uint8_t* const* words) {
    if constexpr (kPlanes == 2) return to_words(rows, round_up(2 * count, kPiece), words);
    for (std::size_t at = 0; at < count; at += kPiece) {
      transpose([&](std::size_t i) { return S::load(rows + (at + i) * S::kBytes); },
                [&](std::size_t i, Vector v) {
                  store(words, i, 2 * at, S::zip_low(v, S::zero()));
                  store(words, i, 2 * at + kPiece, S::zip_high(v, S::zero()));
                });
    }
  }

  // Between two vectors of 16-bit symbols and a row of their low bytes followed by one of their high bytes.
  template <bool kJoin>
  static void convert_planes(std::uint8_t* rows, std::size_t symbols) {
    for (std::uint8_t* pair = rows; pair != rows + 2 * symbols * S::kBytes; pair += 2 * S::kBytes) {
      Vector first;
      Vector second;
      (kJoin ? S::join : S::split)(S::load(pair), S::load(pair + S::kBytes), first, second);
      S::store(pair, first);
      S::store(pair + S::kBytes, second);
    }
  }

 private:
  using Elements = typename LaneBytes<S::kBytes>::Elements;
  static Vector to_high_bytes(Vector v) {
    return reinterpret_cast<Vector>(reinterpret_cast<Elements>(v) << 8);
  }

  template <std::invocable<std::size_t, std::size_t> Copy>
  static void each_byte(std::size_t bytes, Copy copy) {
    for (std::size_t i = 0; i < bytes; ++i) {
#pragma GCC unroll 8
      for (std::size_t w = 0; w < S::kBytes; ++w) copy(w, i);
    }
  }

  template <std::invocable<std::size_t> Read, std::invocable<std::size_t, Vector> Write>
  [[gnu::always_inline]] static void transpose(Read read, Write write) {
    // Two rounds at a time touch four vectors only, which spares the registers.
    Vector middle[kPiece];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < 4; ++i)
      zip_twice(read(i), read(i + 4), read(i + 8), read(i + 12), middle + 4 * i);
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < 4; ++i) {
      Vector last[4];
      zip_twice(middle[i], middle[i + 4], middle[i + 8], middle[i + 12], last);
      ALTERNANT_UNROLL
      for (std::size_t j = 0; j < 4; ++j) write(4 * i + j, last[j]);
    }
  }
  [[gnu::always_inline]] static void zip_twice(Vector a, Vector b, Vector c, Vector d, Vector* out) {
    const Vector low[2] = {S::zip_low(a, c), S::zip_low(b, d)};
    const Vector high[2] = {S::zip_high(a, c), S::zip_high(b, d)};
    out[0] = S::zip_low(low[0], low[1]);
    out[1] = S::zip_high(low[0], low[1]);
    out[2] = S::zip_low(high[0], high[1]);
    out[3] = S::zip_high(high[0], high[1]);
  }

  [[gnu::always_inline]] static Vector load(const std::uint8_t* const* words, std::size_t i, std::size_t at) {
    const std::uint8_t* pieces[kPieces];
    for (std::size_t p = 0; p < kPieces; ++p) pieces[p] = words[i + kPiece * p];
    return S::load_pieces(pieces, at);
  }
  [[gnu::always_inline]] static void store(std::uint8_t* const* words, std::size_t i, std::size_t at,
                                           Vector v) {
    ALTERNANT_UNROLL
    for (std::size_t p = 0; p < kPieces; ++p)
      std::memcpy(words[i + kPiece * p] + at, reinterpret_cast<const std::uint8_t*>(&v) + kPiece * p, kPiece);
  }
};

}  // namespace alternant::detail
