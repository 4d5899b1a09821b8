#include "lib/layers/lane_screen.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kMostScreenedBytes = 4096;

template <std::size_t kLanes>
void copy_rows(const std::uint8_t* rows, std::span<const std::uint32_t> cells, std::uint8_t* to) {
  for (const std::uint32_t cell : cells) {
    std::memcpy(to, rows + cell * kLanes, kLanes);
    to += kLanes;
  }
}

}  // namespace

bool LaneScreen::suits(const Stack& stack) {
  const auto has_lanes = [](const Crossing::Layer& layer) {
    const CodeTables& tables = layer.tables->tables;
    return layer.is_plain_bytes && tables.lanes && tables.plan.lanes.syndromes.route != Route::none;
  };
  return stack.crossing && stack.frame_bytes() <= kMostScreenedBytes &&
         std::ranges::all_of(stack.crossing->layers, has_lanes);
}

LaneScreen::LaneScreen(const Stack& stack)
    : stack_(&stack),
      kernels_(&stack.codes[0]->tables.lanes->kernels),
      rows_(padded(stack.frame_bytes()) * lanes()) {
  for (const auto& layer : stack.codes) {
    const WordMap& syndromes = layer->tables.lanes->syndromes;
    tile_.resize(std::max(tile_.size(), syndromes.tile_bytes()));
    sums_.resize(std::max(sums_.size(), syndromes.output_bytes()));
    damaged_.resize(damaged_.size() + layer->layout.words);
  }
}

LaneMask LaneScreen::find_damage(const std::uint8_t* frames, std::size_t count) {
  const Stack& stack = *stack_;
  if (!stack.crossing) return 0;
  std::array<const std::uint8_t*, kMaxLanes> starts{};
  for (std::size_t lane = 0; lane < lanes(); ++lane)
    starts[lane] = frames + std::min(lane, count - 1) * stack.frame_bytes();
  kernels_->to_rows(starts.data(), stack.frame_bytes(), rows_.data());
  for (std::size_t at = 0; at < stack.mask.size(); ++at) {
    for (std::uint8_t& byte : std::span(rows_).subspan(at * lanes(), lanes())) byte ^= stack.mask[at];
  }
  for (const std::uint32_t at : stack.zeros) std::fill_n(&rows_[at * lanes()], lanes(), 0);

  const auto copy = lanes() == 16 ? copy_rows<16> : lanes() == 32 ? copy_rows<32> : copy_rows<kMaxLanes>;
  LaneMask any = 0;
  for (const Crossing::Layer& layer : stack.crossing->layers) {
    const CodeTables& tables = layer.tables->tables;
    for (std::size_t word = 0; word < layer.words; ++word) {
      const auto read = [&](std::size_t from, std::size_t bytes, std::uint8_t* tile) {
        copy(rows_.data(), {layer.cells_of(word, from), bytes}, tile);
      };
      tables.lanes->syndromes.apply(read, tables.form.word_bytes() - layer.most_symbols, tile_.data(),
                                    sums_.data());
      any |= damaged_[layer.first + word] = kernels_->any_bits(sums_.data(), tables.code.r, 1, 0xff);
    }
  }
  return any;
}

}  // namespace alternant::detail
