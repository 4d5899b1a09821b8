// A small chip, written bit by bit from the definitions and without the library's help.
//
//     │ 128 data │ 128 data │ mark, 7 free │ parity 0 │ parity 1 │ ones │       a page of 256 + 32
#pragma once

#include "tests/decoder/words.hpp"

namespace alternant::test {

inline constexpr std::size_t kMain = 256;
inline constexpr std::size_t kPage = 288;
inline constexpr std::size_t kBlock = 4;

// The numbers of a page's bits, from the top of each byte.
using Places = std::vector<std::size_t>;
Places bits_from(std::size_t first, std::size_t count);
inline Places bytes_from(std::size_t first, std::size_t count) { return bits_from(8 * first, 8 * count); }
void flip_bit(Bytes& bytes, std::size_t bit);
// Flips so many different bits among some bytes.
void wear(Bytes& bytes, std::size_t first, std::size_t count, std::size_t flips, Random& random);

// Writes the parity of a BCH code over x^12 + x^6 + x^4 + x + 1.
void seal(Bytes& page, std::size_t t, const Places& data, const Places& parity);
// Each bit is the sum of those 14 and 15 before it. The seed gives the first 15, and bytes fill from the low
// end.
Bytes keystream(std::uint32_t seed, std::size_t bytes);

// The page of the drawing, for t up to 8: its spec, and one page for each kMain bytes.
std::string page_spec(std::size_t t, const std::string& keys = "");
Bytes written(std::size_t t, const Bytes& data);

Bytes noise(std::size_t bytes, Random& random);
inline Bytes blank(std::size_t bytes) { return Bytes(bytes, 0xff); }
Bytes part(const Bytes& bytes, std::size_t first, std::size_t count);
Bytes joined(std::initializer_list<Bytes> parts);
void put(Bytes& bytes, std::size_t at, const Bytes& others);
void add(Bytes& bytes, std::size_t at, const Bytes& others);

// What the library makes of a dump, and of its rereads if there are any.
struct Read {
  Read(const std::string& spec, Bytes dump, const std::vector<Bytes>& rereads = {}, const Bytes& erased = {});

  Bytes pages;
  Bytes data;
  std::vector<Outcome> outcomes;
  std::vector<std::size_t> sizes;
  Summary summary;
};
Bytes encoded(const std::string& spec, const Bytes& data);
Bytes refreshed(const std::string& spec, Bytes pages, Status expected = Status::clean);

}  // namespace alternant::test
