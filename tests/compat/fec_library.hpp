// libfec or a drop-in, loaded so that they can run side by side.
#pragma once

#include <algorithm>
#include <concepts>
#include <numeric>
#include <random>
#include <stdexcept>
#include <vector>

#include "compat/libfec/include/alternant-fec/fec.h"
#include "tests/compat/loaded_library.hpp"

namespace alternant::fec {

class Library : public LoadedLibrary {
 public:
  using LoadedLibrary::LoadedLibrary;

  ALTERNANT_LOAD(init_rs_char);
  ALTERNANT_LOAD(encode_rs_char);
  ALTERNANT_LOAD(decode_rs_char);
  ALTERNANT_LOAD(free_rs_char);
  ALTERNANT_LOAD(init_rs_int);
  ALTERNANT_LOAD(encode_rs_int);
  ALTERNANT_LOAD(decode_rs_int);
  ALTERNANT_LOAD(free_rs_int);
  ALTERNANT_LOAD(encode_rs_8);
  ALTERNANT_LOAD(decode_rs_8);
  ALTERNANT_LOAD(encode_rs_ccsds);
  ALTERNANT_LOAD(decode_rs_ccsds);
};

inline const Library& libfec() {
  static const Library kLibrary(LIBFEC);
  return kLibrary;
}

inline const Library& drop_in() {
  static const Library kLibrary(DROP_IN);
  return kLibrary;
}

inline const Library& drop_in_3() {
  static const Library kLibrary(DROP_IN_3);
  return kLibrary;
}

// The arguments of init_rs_char and init_rs_int.
struct Shape {
  int symsize, gfpoly, fcr, prim, nroots, pad;

  int n() const { return (1 << symsize) - 1 - pad; }
  int k() const { return n() - nroots; }
};

inline constexpr Shape kCcsds{8, 0x187, 112, 11, 32, 0};

using Bytes = std::vector<unsigned char>;

inline int below(int limit, std::mt19937& random) { return static_cast<int>(random() % limit); }

// One handle, and the functions that go with its type of symbol.
template <std::unsigned_integral Symbol>
class Handle {
  static constexpr bool kChar = sizeof(Symbol) == 1;

 public:
  Handle(const Library& library, const Shape& s)
      : library_(library),
        k_(s.k()),
        rs_((kChar ? library.init_rs_char : library.init_rs_int)(s.symsize, s.gfpoly, s.fcr, s.prim, s.nroots,
                                                                 s.pad)) {}
  Handle(const Handle&) = delete;
  ~Handle() {
    if (rs_ != nullptr) (kChar ? library_.free_rs_char : library_.free_rs_int)(rs_);
  }

  void* get() const { return rs_; }
  void encode(unsigned char* word) const { library_.encode_rs_char(rs_, word, word + k_); }
  void encode(unsigned* word) const { library_.encode_rs_int(rs_, word, word + k_); }
  int decode(unsigned char* word, int* positions, int erasures) const {
    return library_.decode_rs_char(rs_, word, positions, erasures);
  }
  int decode(unsigned* word, int* positions, int erasures) const {
    return library_.decode_rs_int(rs_, word, positions, erasures);
  }

 private:
  const Library& library_;
  int k_;
  void* rs_;
};

template <std::unsigned_integral Symbol>
std::vector<Symbol> random_word(const Shape& shape, std::mt19937& random) {
  std::vector<Symbol> word(shape.n());
  for (Symbol& symbol : word) symbol = static_cast<Symbol>(random() % (1U << shape.symsize));
  return word;
}

// Returns the erased positions, with room for nroots. An erased symbol may keep its value.
template <std::unsigned_integral Symbol>
std::vector<int> damage(std::vector<Symbol>& word, const Shape& shape, int errors, int erasures,
                        std::mt19937& random) {
  std::vector<int> positions(word.size());
  std::iota(positions.begin(), positions.end(), 0);
  std::shuffle(positions.begin(), positions.end(), random);
  for (int i = 0; i < std::min(erasures + errors, shape.n()); ++i) {
    const bool kept = i < erasures && random() % 8 == 0;
    word[positions[i]] ^= static_cast<Symbol>(kept ? 0 : 1 + random() % ((1U << shape.symsize) - 1));
  }
  positions.resize(shape.nroots);
  return positions;
}

}  // namespace alternant::fec
