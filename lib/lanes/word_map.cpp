#include "lib/lanes/word_map.hpp"

#include <algorithm>

namespace alternant::detail {

WordMap::WordMap(const Description& code, const LaneField& field, const LaneFftTables* fft, const Plan& plan,
                 Task task, const Column& column)
    : code_(&code),
      field_(&field),
      kernels_(&field.kernels()),
      fft_(fft),
      plan_(&plan),
      task_(task),
      map_(task == Task::lane_parity ? plan.lanes.parity : plan.lanes.syndromes),
      flip_(code.complemented ? 0xff : 0) {
  const std::size_t inputs = map_.route != Route::fft ? map_.inputs
                             : map_.sums_row != 0     ? code.r * kernels_->planes
                                                      : 0;
  matrix_.resize(inputs * map_.outputs * kernels_->map_bytes);
  std::vector<std::uint8_t> columns(8 * map_.outputs);
  for (std::size_t i = 0; i < inputs; ++i) {
    std::ranges::fill(columns, 0);
    for (unsigned bit = 0; bit < 8; ++bit) column(i, bit, {&columns[bit * map_.outputs], map_.outputs});
    for (std::size_t o = 0; o < map_.outputs; ++o) {
      std::array<Element, 8> images{};
      for (unsigned bit = 0; bit < 8; ++bit) images[bit] = columns[bit * map_.outputs + o];
      kernels_->write_map(images.data(), &matrix_[(i * map_.outputs + o) * kernels_->map_bytes]);
    }
  }
}

void WordMap::begin(std::uint8_t* output) const {
  plan_->took(task_, map_.route);
  std::memset(output, task_ == Task::lane_parity ? flip_ : 0, output_bytes());
}

LaneMask WordMap::add(std::uint8_t* tile, std::size_t at, std::size_t bytes, std::uint8_t* output) const {
  const std::size_t size = code_->alphabet.symbol_bytes();
  if (map_.route == Route::fft) {
    std::memset(tile + bytes * kernels_->lanes, 0, size * kernels_->lanes);
    kernels_->add_transposed_fft(fft_->tables(), tile, at / size, bytes / size, sums(output), code_->r);
  } else {
    kernels_->multiply(
        {&matrix_[at * map_.outputs * kernels_->map_bytes], tile, bytes, output, map_.outputs, flip_});
  }
  // Only a symbol's last byte has bits to spare.
  const auto spare_bits = static_cast<std::uint8_t>(~(code_->alphabet.q() - 1) >> 8 * (size - 1));
  if (code_->is_binary() || spare_bits == 0) return 0;
  return kernels_->any_bits(tile + (size - 1) * kernels_->lanes, bytes / size, size, spare_bits);
}

void WordMap::finish(std::uint8_t* output) const {
  if (map_.route != Route::fft) return;
  if (map_.sums_row == 0) return kernels_->to_syndromes(field_->tables(), fft_->tables(), output, code_->r);
  kernels_->multiply({matrix_.data(), sums(output), code_->r * kernels_->planes, output, map_.outputs, 0});
}

}  // namespace alternant::detail
