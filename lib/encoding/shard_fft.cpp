#include "lib/encoding/shard_fft.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace alternant::detail {
namespace {

// A leaf goes through all its layers in the first cache, straight from the shards or to them.
constexpr std::size_t kLeafBytes = 16 << 10;
constexpr std::size_t kMostLeafRows = 64;
// Enough for every code over bytes.
constexpr std::size_t kStackRows = 256;
constexpr std::size_t kStackBytes = 32 << 10;
// Rows are as wide as fits in the second cache, but narrower ones than this read the shards slowly.
constexpr std::size_t kCachedBytes = 1 << 20;
constexpr std::size_t kLeastWidth = 256;
constexpr std::size_t kMostWidth = 1024;

bool any_scale(const std::vector<Element>& scales, std::size_t first, std::size_t count) {
  return std::ranges::any_of(std::span(scales).subspan(first, count), [](Element c) { return c != 0; });
}

// In a transform of these places that passes over the parts where all scales are zero.
std::size_t count_butterflies(const std::vector<Element>& scales, std::size_t first, std::size_t count) {
  if (!any_scale(scales, first, count)) return 0;
  if (count <= kMostLeafRows / 2) return count / 2 * std::countr_zero(count);
  return count / 2 + count_butterflies(scales, first, count / 2) +
         count_butterflies(scales, first + count / 2, count / 2);
}

// How many rows each part has that a transform splits into: one at a leaf, else what one pass of the kernels
// joins.
std::size_t part_rows(ShardRows rows) {
  const std::size_t leaf = std::min(kMostLeafRows, std::bit_floor(kLeafBytes / rows.width));
  return rows.count <= leaf ? 1 : std::max(rows.count / 8, leaf);
}

}  // namespace

// Some bytes of every shard.
struct ShardFft::Strip {
  const Interpolation* interpolation;
  const ShardBuffers* buffers;
  std::size_t at;
  std::size_t bytes;
};

ShardFft::ShardFft(const Subspace& subspace, const VectorField& field)
    : subspace_(&subspace),
      field_(&field),
      input_scales_(subspace.size()),
      output_scales_(subspace.size()),
      sources_(subspace.size()) {}

std::size_t ShardFft::workspace_for(std::size_t rows) {
  return rows <= kStackRows ? 0 : rows * std::clamp(kCachedBytes / rows, kLeastWidth, kMostWidth);
}

void ShardFft::plan(const Interpolation& interpolation, std::size_t count) {
  pays_ = false;
  if (subspace_ == nullptr || count < Subspace::kFewestShards) return;
  const GaloisField& field = *field_->tables().field;
  const std::span<const std::uint32_t> outputs = interpolation.unknown().first(count);
  std::ranges::fill(input_scales_, 0);
  std::ranges::fill(output_scales_, 0);
  std::size_t varying = 0;
  for (std::size_t o = 0; o < count; ++o) {
    const std::size_t place = subspace_->place(outputs[o]);
    varying |= place ^ subspace_->place(outputs[0]);
    output_scales_[place] = field.exp(field.size() - 1 - interpolation.log_weight(outputs[o]));
    sources_[place] = static_cast<std::uint16_t>(o);
  }
  block_ = std::bit_ceil(varying + 1);
  first_ = subspace_->place(outputs[0]) & ~(block_ - 1);
  for (const std::uint32_t j : interpolation.known()) {
    const std::size_t place = subspace_->place(j);
    const std::size_t apart = (place ^ first_) & ~(block_ - 1);
    input_scales_[place] = interpolation.weight(j);
    if (apart != 0) {
      input_scales_[place] = field.multiply(input_scales_[place],
                                            field.divide(subspace_->derivatives()[std::countr_zero(block_)],
                                                         subspace_->on_block(apart, block_)));
    }
    sources_[place] = static_cast<std::uint16_t>(j);
  }

  std::size_t blocks = 0;
  std::size_t butterflies = count_butterflies(output_scales_, first_, block_);
  for (std::size_t start = 0; start < subspace_->size(); start += block_) {
    blocks += any_scale(input_scales_, start, block_) ? 1 : 0;
    butterflies += count_butterflies(input_scales_, start, block_);
  }
  rows_ = blocks > 1 ? 2 * block_ : block_;
  // A derivative costs half a transform. Copying a row in or out costs a butterfly, and adding one costs
  // half.
  if (any_scale(input_scales_, first_, block_)) butterflies += block_ / 4 * std::countr_zero(block_);
  const std::size_t k = interpolation.known().size();
  butterflies += k + count + blocks * block_ / 2;
  cost_ = butterflies * field_->kernels().rows.butterfly_cost;
  pays_ = cost_ < std::uint64_t{k} * count;
}

void ShardFft::run(const Interpolation& interpolation, const ShardBuffers& buffers, std::size_t bytes,
                   const Workspace& workspace) const {
  const Strip whole{&interpolation, &buffers, 0, bytes};
  rows_ <= kStackRows ? run_on_stack(whole) : run_strips(whole, workspace.data(), workspace_for(rows_));
}

[[gnu::noinline]] void ShardFft::run_on_stack(const Strip& whole) const {
  alignas(kMaxLanes) std::array<std::uint8_t, kStackBytes> memory;
  run_strips(whole, memory.data(), memory.size());
}

void ShardFft::run_strips(Strip strip, std::uint8_t* memory, std::size_t room) const {
  const RowKernels& kernels = field_->kernels().rows;
  for (const std::size_t end = strip.bytes; strip.at < end; strip.at += strip.bytes) {
    strip.bytes = std::min({room / rows_, kMostWidth, end - strip.at});
    const ShardRows sum{memory, block_, round_up(strip.bytes, kernels.block_bytes)};
    bool is_started = any_scale(input_scales_, first_, block_);
    if (is_started) {
      interpolate(strip, sum, first_);
      kernels.differentiate(field_->tables(), sum, subspace_->derivatives());
    }
    for (std::size_t start = 0; start < subspace_->size(); start += block_) {
      if (start == first_ || !any_scale(input_scales_, start, block_)) continue;
      const ShardRows rows = sum.part(is_started ? block_ : 0, block_);
      interpolate(strip, rows, start);
      if (std::exchange(is_started, true)) kernels.add(rows, sum);
    }
    evaluate(strip, sum, first_);
  }
}

// Depth first, so that whatever the caches' sizes, each layer runs in the nearest that can hold it.
void ShardFft::interpolate(const Strip& strip, ShardRows rows, std::size_t first) const {
  if (!any_scale(input_scales_, first, rows.count)) {
    std::fill_n(rows.data, rows.count * rows.width, 0);
    return;
  }
  const RowKernels& kernels = field_->kernels().rows;
  const std::size_t part = part_rows(rows);
  if (part > 1) {
    for (std::size_t i = 0; i < rows.count; i += part) interpolate(strip, rows.part(i, part), first + i);
    return kernels.interpolate(field_->tables(), rows, subspace_->twiddles() + first, part, {});
  }
  const auto input = [&](std::size_t place) -> const std::uint8_t* {
    const std::uint8_t* from = input_scales_[place] == 0 ? nullptr : strip.buffers->of(sources_[place]);
    return from == nullptr ? nullptr : from + strip.at;
  };
  std::array<RowLink, kMostLeafRows> links;
  std::array<const std::uint8_t*, 2 * kMostLeafRows> next_leaf;
  const std::uint8_t** last = next_leaf.data();
  // The first strip finds its own rows out of the cache too.
  const bool is_next_cold = strip.at == 0 && rows_ > kStackRows && (first + rows.count) % block_ != 0;
  for (std::size_t i = 0, place = first; i < rows.count; ++i, ++place) {
    links[i].from = input(place);
    links[i].scale = links[i].from == nullptr ? 0 : input_scales_[place];
    *last = input((place + rows.count) & (subspace_->size() - 1));
    last += *last != nullptr ? 1 : 0;
    if (is_next_cold) *last++ = rows.data + (rows.count + i) * rows.width;
  }
  kernels.copy_in(field_->tables(), rows, links.data(), strip.bytes);
  kernels.interpolate(field_->tables(), rows, subspace_->twiddles() + first, 1,
                      {next_leaf.data(), last, strip.bytes});
}

void ShardFft::evaluate(const Strip& strip, ShardRows rows, std::size_t first) const {
  if (!any_scale(output_scales_, first, rows.count)) return;
  const RowKernels& kernels = field_->kernels().rows;
  const std::size_t part = part_rows(rows);
  if (part > 1) {
    kernels.evaluate(field_->tables(), rows, subspace_->twiddles() + first, part, {});
    for (std::size_t i = 0; i < rows.count; i += part) evaluate(strip, rows.part(i, part), first + i);
    return;
  }
  const ShardBuffers buffers = *strip.buffers;
  const std::span<const std::uint32_t> unknown = strip.interpolation->unknown();
  std::array<RowLink, kMostLeafRows> links;
  std::array<const std::uint8_t*, kMostLeafRows> shards;
  const std::uint8_t** last = shards.data();
  for (std::size_t i = 0; i < rows.count; ++i) {
    links[i].scale = output_scales_[first + i];
    if (links[i].scale == 0) continue;
    const std::size_t index = sources_[first + i];
    const RowLink link = buffers.output(index, unknown[index], strip.at);
    links[i].from = link.from;
    links[i].to = link.to;
    *last++ = link.from != nullptr ? link.from : link.to;
  }
  kernels.evaluate(field_->tables(), rows, subspace_->twiddles() + first, 1,
                   {shards.data(), last, strip.bytes});
  kernels.copy_out(field_->tables(), rows, links.data(), strip.bytes);
}

}  // namespace alternant::detail
