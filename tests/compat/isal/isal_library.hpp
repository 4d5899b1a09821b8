// ISA-L or its drop-in, loaded so that they can run side by side.
#pragma once

#include <dlfcn.h>
#include <isa-l/erasure_code.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace alternant::isal {

class Library {
  void* handle_;

  void* find(const char* name) const {
    if (void* symbol = handle_ != nullptr ? dlsym(handle_, name) : nullptr) return symbol;
    throw std::runtime_error(std::string(name) + ": " + dlerror());
  }

 public:
  explicit Library(const std::filesystem::path& path)
      : handle_(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) {}
  void unload() { dlclose(handle_); }

#define LOAD(name) decltype(&::name) name = reinterpret_cast<decltype(&::name)>(find(#name))  // NOLINT
  LOAD(ec_encode_data);
  LOAD(ec_encode_data_update);
  LOAD(ec_init_tables);
  LOAD(gf_gen_cauchy1_matrix);
  LOAD(gf_gen_rs_matrix);
  LOAD(gf_inv);
  LOAD(gf_invert_matrix);
  LOAD(gf_mul);
  LOAD(gf_vect_dot_prod);
  LOAD(gf_vect_mad);
  LOAD(gf_vect_mul);
  LOAD(gf_vect_mul_init);
#undef LOAD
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
