// Erasure flags in a second file: laid out as the input is, or with a bit for each of its bytes.
#pragma once

#include "command.hpp"
#include "common/input.hpp"

#include <vector>

namespace alternant::tool {

Option erasures_option();
Option erasure_bitmap_option();

class ErasureFile {
 public:
  /// Opens the file, if there is one. Throws Error unless the input is bits or bytes, and its length suits.
  static std::optional<ErasureFile> open(const Arguments& arguments, const Input& input, bool input_is_bytes);
  ErasureFile(const std::string& path, bool is_bitmap, const Input& input);

  const Input& file() const { return file_; }
  void skip(std::uint64_t bytes);
  /// Reads the flags of the next so many bytes. Throws Error if they end before the input does, or after.
  void read(std::size_t bytes, bool input_has_ended, std::vector<std::uint8_t>& flags);

 private:
  std::string_view need() const;

  Input file_;
  bool is_bitmap_;
  std::vector<std::uint8_t> bitmap_{0};  ///< It starts with the last byte that was read before.
  std::size_t used_bits_ = 8;            ///< Of that.
};

}  // namespace alternant::tool
