#include "lib/lanes/word_map.hpp"

#include <algorithm>

namespace alternant::detail {
namespace {

// A matrix is read once for each block, so it must stay in the second cache.
constexpr std::size_t kMostMatrixBytes = std::size_t{256} << 10;

}  // namespace

WordMap::WordMap(const Description& code, const LaneField& field, const FftPlan* fft,
                 const Function& function)
    : code_(&code),
      field_(&field),
      kernels_(&field.kernels()),
      fft_(nullptr),
      inputs_(function.inputs),
      outputs_(round_up(function.outputs, kMapOutputs)),
      flip_in_(function.flip_in),
      flip_out_(function.flip_out) {
  const std::size_t sum_rows = round_up(code.r, kPiece) * kernels_->planes;
  const auto matrix_inputs = [&] {
    return !uses_fft() ? inputs_ : sums_row_ != 0 ? code.r * kernels_->planes : 0;
  };
  const auto cost_with = [&](const FftPlan* plan) {
    fft_ = plan;
    sums_row_ = uses_fft() && function.from_sums ? outputs_ : 0;
    output_rows_ = uses_fft() ? sums_row_ + sum_rows : round_up(outputs_, kPiece);
    fit_tile(function.most_scratch_bytes);
    if (matrix_inputs() * outputs_ * kernels_->map_bytes > kMostMatrixBytes) tile_rows_ = 0;
    return tile_rows_ == 0 ? kLanesNeverPay : block_cost(inputs_, 1);
  };
  const std::size_t by_matrix = cost_with(nullptr);
  if (fft != nullptr && fft->reads_symbols() && function.by_fft && cost_with(fft) >= by_matrix)
    cost_with(nullptr);

  if (fewest_words(0, 1) > kernels_->lanes && fewest_words(0, kernels_->lanes) > kernels_->lanes)
    tile_rows_ = output_rows_ = 0;
  if (tile_rows_ != 0) build_matrix(matrix_inputs(), uses_fft() ? function.from_sums : function.from_word);
}

// A matrix takes a word in any number of tiles. The FFT runs whole for each, so it wants as few as may be.
void WordMap::fit_tile(std::size_t most_scratch_bytes) {
  constexpr std::size_t kMatrixRows = 256;
  const std::size_t rows = most_scratch_bytes / kernels_->lanes;
  const std::size_t room = rows > 2 * output_rows_ ? rows - output_rows_ - kernels_->planes : 0;
  tile_rows_ = std::min(inputs_, uses_fft() ? room / 2 * 2 : std::min(room / 2 * 2, kMatrixRows));
}

void WordMap::build_matrix(std::size_t inputs, const Column& column) {
  matrix_.resize(inputs * outputs_ * kernels_->map_bytes);
  std::vector<std::uint8_t> columns(8 * outputs_);
  for (std::size_t i = 0; i < inputs; ++i) {
    std::ranges::fill(columns, 0);
    for (unsigned bit = 0; bit < 8; ++bit) column(i, bit, {&columns[bit * outputs_], outputs_});
    for (std::size_t o = 0; o < outputs_; ++o) {
      std::array<Element, 8> images{};
      for (unsigned bit = 0; bit < 8; ++bit) images[bit] = columns[bit * outputs_ + o];
      kernels_->write_map(images.data(), &matrix_[(i * outputs_ + o) * kernels_->map_bytes]);
    }
  }
}

// Costs are rough counts of instructions.
std::size_t WordMap::block_cost(std::size_t bytes, std::size_t depth) const {
  const LaneKernels& kernels = *kernels_;
  const std::size_t pieces = kernels.lanes / std::min(depth, kPiece);
  const std::size_t copying = depth > 1 || bytes < kPiece ? 3 * pieces : 6 + kernels.lanes / 8;
  std::size_t maps = bytes * outputs_;
  if (uses_fft()) {
    // A butterfly prepares its operand for one map, where a matrix shares that among many.
    const std::size_t transform = fft_->syndrome_maps() * kernels.planes * kernels.planes * 3 / 2;
    maps = divide_up(bytes, tile_rows_) * transform + sums_row_ * code_->r * kernels.planes;
  }
  return maps * kernels.map_cost + bytes * copying + (8 + outputs_ / 2) * kernels.lanes;
}

std::size_t WordMap::word_cost(std::size_t bytes, std::size_t depth) const {
  const LaneKernels& kernels = *kernels_;
  const std::size_t gathering = depth == 1                ? 0
                                : depth > kMaxGatherDepth ? 2 * bytes
                                                          : 2 * bytes * depth / kernels.lanes;
  constexpr std::size_t kCalls = 60;
  if (code_->is_binary()) return bytes / 2 + gathering + 2 * kCalls;
  const std::size_t columns = round_up(outputs_, kernels.word_columns * kernels.planes);
  // Bit planes spare a wide field's matrix a third of its work.
  const std::size_t product = bytes * columns * kernels.map_cost / kernels.lanes;
  return (kernels.planes == 2 ? product * 2 / 3 : product) + gathering + kCalls;
}

std::size_t WordMap::fewest_words(std::size_t skipped, std::size_t depth) const {
  if (tile_rows_ == 0 || skipped >= inputs_) return kLanesNeverPay;
  return block_cost(inputs_ - skipped, depth) / word_cost(inputs_ - skipped, depth) + 1;
}

void WordMap::begin(std::uint8_t* output) const { std::memset(output, flip_out_, output_bytes()); }

LaneMask WordMap::add(std::uint8_t* tile, std::size_t at, std::size_t bytes, std::uint8_t* output) const {
  const std::size_t size = code_->alphabet.symbol_bytes();
  if (uses_fft()) {
    std::memset(tile + bytes * kernels_->lanes, 0, size * kernels_->lanes);
    kernels_->add_transposed_fft(fft_->tables(), tile, at / size, bytes / size, sums(output), code_->r);
  } else {
    kernels_->multiply(
        {&matrix_[at * outputs_ * kernels_->map_bytes], tile, bytes, output, outputs_, flip_in_});
  }
  // Only a symbol's last byte has bits to spare.
  const auto spare_bits = static_cast<std::uint8_t>(~(code_->alphabet.q() - 1) >> 8 * (size - 1));
  if (code_->is_binary() || spare_bits == 0) return 0;
  return kernels_->any_bits(tile + (size - 1) * kernels_->lanes, bytes / size, size, spare_bits);
}

void WordMap::finish(std::uint8_t* output) const {
  if (!uses_fft()) return;
  if (sums_row_ == 0) return kernels_->to_syndromes(field_->tables(), fft_->tables(), output, code_->r);
  kernels_->multiply({matrix_.data(), sums(output), code_->r * kernels_->planes, output, outputs_, 0});
}

}  // namespace alternant::detail
