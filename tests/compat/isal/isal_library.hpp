// ISA-L or its drop-in, loaded so that they can run side by side.
#pragma once

#include <isa-l/erasure_code.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "tests/compat/loaded_library.hpp"

namespace alternant::isal {

class Library : public LoadedLibrary {
 public:
  using LoadedLibrary::LoadedLibrary;

  ALTERNANT_LOAD(ec_encode_data);
  ALTERNANT_LOAD(ec_encode_data_update);
  ALTERNANT_LOAD(ec_init_tables);
  ALTERNANT_LOAD(gf_gen_cauchy1_matrix);
  ALTERNANT_LOAD(gf_gen_rs_matrix);
  ALTERNANT_LOAD(gf_inv);
  ALTERNANT_LOAD(gf_invert_matrix);
  ALTERNANT_LOAD(gf_mul);
  ALTERNANT_LOAD(gf_vect_dot_prod);
  ALTERNANT_LOAD(gf_vect_mad);
  ALTERNANT_LOAD(gf_vect_mul);
  ALTERNANT_LOAD(gf_vect_mul_init);
};

inline const Library& original() {
  static const Library kLibrary(LIBISAL);
  return kLibrary;
}

// The drop-in chooses its kernels once and stays loaded. A copy of its file starts afresh.
inline Library unused_drop_in() {
  static int copies = 0;
  const std::filesystem::path copy =
      DROP_IN ".copy-" + std::to_string(getpid()) + "-" + std::to_string(copies++);
  std::filesystem::copy_file(DROP_IN, copy, std::filesystem::copy_options::overwrite_existing);
  const Library library(copy);
  std::filesystem::remove(copy);
  return library;
}

using Bytes = std::vector<unsigned char>;

inline Bytes random_bytes(std::size_t count, std::mt19937& random) {
  Bytes bytes(count);
  std::ranges::generate(bytes, [&] { return static_cast<unsigned char>(random()); });
  return bytes;
}

// Random buffers at odd addresses, between margins that show a stray write.
struct Buffers {
  Buffers(int buffers, int len, std::mt19937& random)
      : count(buffers), stride((len + kMargin) | 1), bytes(random_bytes(kMargin + count * stride, random)) {}

  unsigned char* operator[](int i) { return &bytes[kMargin + i * stride]; }
  std::vector<unsigned char*> pointers() {
    std::vector<unsigned char*> all(count);
    for (int i = 0; i < count; ++i) all[i] = (*this)[i];
    return all;
  }
  bool operator==(const Buffers&) const = default;

  static constexpr int kMargin = 65;
  int count;
  int stride;
  Bytes bytes;
};

}  // namespace alternant::isal
