#include "stream/erasure_file.hpp"

#include "common/message.hpp"

#include <algorithm>

namespace alternant::tool {

Option erasures_option() {
  return {.name = "--erasures",
          .value = "FILE",
          .help =
              "A file as long as the raw input, with a bit set in each symbol that is known to be lost: ff "
              "for a byte",
          .completion = Completion::file};
}

Option erasure_bitmap_option() {
  return {.name = "--erasure-bitmap",
          .value = "FILE",
          .help = "The same with a bit for each byte, the top one first, as a CD drive's C2 flags are",
          .completion = Completion::file};
}

std::optional<ErasureFile> ErasureFile::open(const Arguments& arguments, const Input& input,
                                             bool input_is_bytes) {
  const bool is_bitmap = arguments.has("--erasure-bitmap");
  const std::string_view option = is_bitmap ? "--erasure-bitmap" : "--erasures";
  if (!arguments.has(option)) return std::nullopt;
  if (!input_is_bytes)
    fail("{} goes with raw input; in text write ? for what is lost, and as a soft value 0", option);
  const std::string& path = arguments.text(option);
  if (path.empty()) fail("{} needs the name of a file", option);
  // Standard input is for the data.
  return std::optional<ErasureFile>(std::in_place, path == "-" ? "./-" : path, is_bitmap, input);
}

ErasureFile::ErasureFile(const std::string& path, bool is_bitmap, const Input& input)
    : file_(path), is_bitmap_(is_bitmap) {
  const std::optional<std::uint64_t> flags = file_.size();
  const std::optional<std::uint64_t> data = input.size();
  if (flags && data && *flags != (is_bitmap ? (*data + 7) / 8 : *data))
    fail("{} has {}, but {} has {}; {}", file_.name(), plural(*flags, "byte"), input.name(), *data, need());
}

std::string_view ErasureFile::need() const {
  return is_bitmap_ ? "--erasure-bitmap needs a bit for each" : "--erasures needs a byte for each";
}

void ErasureFile::skip(std::uint64_t bytes) {
  constexpr std::uint64_t kAtOnce = 1 << 16;
  for (std::vector<std::uint8_t> flags; bytes > 0; bytes -= flags.size())
    read(static_cast<std::size_t>(std::min(bytes, kAtOnce)), false, flags);
}

void ErasureFile::read(std::size_t bytes, bool input_has_ended, std::vector<std::uint8_t>& flags) {
  flags.resize(bytes);
  if (is_bitmap_) {
    bitmap_.front() = bitmap_.back();
    bitmap_.resize((used_bits_ + bytes + 7) / 8);
    file_.read_in_step(std::span(bitmap_).subspan(1), input_has_ended, need());
    std::ranges::fill(flags, 0);
    for (std::size_t at = 0; at < bitmap_.size(); ++at) {
      for (std::size_t bit = std::max(8 * at, used_bits_);
           bitmap_[at] != 0 && bit < std::min(8 * at + 8, used_bits_ + bytes); ++bit)
        flags[bit - used_bits_] = (bitmap_[at] << bit % 8 & 0x80) != 0 ? 0xff : 0;
    }
    used_bits_ += bytes - 8 * (bitmap_.size() - 1);
  } else {
    file_.read_in_step(flags, input_has_ended, need());
  }
}

}  // namespace alternant::tool
