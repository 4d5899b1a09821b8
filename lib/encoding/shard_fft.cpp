#include "lib/encoding/shard_fft.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>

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
// In place, the stack holds the rows that have no slot, and those in which further inputs are interpolated.
constexpr std::size_t kInPlaceStackBytes = 96 << 10;
// A word may lie on the stack itself, and a thread may have only 128 KiB.
constexpr std::size_t kWordStackBytes = 72 << 10;
constexpr std::size_t kMostSpareBytes = 64 << 10;
// Shards often lie whole pages apart, and then a narrower strip would crowd into few sets of the caches.
constexpr std::size_t kSlotBytes = 4096;

bool any_scale(const std::vector<Element>& scales, std::size_t first, std::size_t count) {
  return std::ranges::any_of(std::span(scales).subspan(first, count), [](Element c) { return c != 0; });
}

// In a transform of these places that passes over the parts where all scales are zero.
std::size_t butterflies_in(const std::vector<Element>& scales, std::size_t first, std::size_t count) {
  if (!any_scale(scales, first, count)) return 0;
  if (count <= kMostLeafRows / 2) return count / 2 * std::countr_zero(count);
  return count / 2 + butterflies_in(scales, first, count / 2) +
         butterflies_in(scales, first + count / 2, count / 2);
}

// How many rows each part has that a transform splits into: one at a leaf, else what one pass of the kernels
// joins.
std::size_t part_rows(const ShardRows& rows) {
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
  Block outputs;
  ShardRows inputs{};    // Where all but the first block of inputs are interpolated.
  Element scale = 1;     // Of the block of inputs in hand, besides their own.
  bool is_cold = false;  // Whether a workspace is still out of the cache.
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

ShardWork ShardFft::prepare(const Interpolation& interpolation, std::size_t count) {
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
  block_.size = std::bit_ceil(varying + 1);
  block_.first = subspace_->place(outputs[0]) & ~(block_.size - 1);
  std::size_t apart = 0;
  for (const std::uint32_t j : interpolation.known()) {
    const std::size_t place = subspace_->place(j);
    apart |= place ^ subspace_->place(interpolation.known()[0]);
    input_scales_[place] =
        field.multiply(interpolation.weight(j), subspace_->block_scale(place, block_.first, block_.size));
    sources_[place] = static_cast<std::uint16_t>(j);
  }
  has_other_inputs_ = apart >= block_.size;
  ShardWork work{.copies = count};
  count_work(block_, interpolation.known().size(), work);
  return work;
}

void ShardFft::count_work(Block outputs, std::size_t inputs, ShardWork& work) const {
  const auto [first, size] = outputs;
  work.copies += inputs;
  work.butterflies += butterflies_in(output_scales_, first, size);
  for (std::size_t start = 0; start < subspace_->size(); start += size) {
    work.butterflies += butterflies_in(input_scales_, start, size);
    work.sums += any_scale(input_scales_, start, size) ? size : 0;
  }
  // The derivative.
  if (any_scale(input_scales_, first, size)) work.sums += size / 2 * std::countr_zero(size);
}

std::size_t ShardFft::most_spare_rows() const {
  return kMostSpareBytes / std::max(field_->kernels().rows.block_bytes, kMaxLanes);
}

ShardWork ShardFft::prepare_in_place(const Interpolation& interpolation) {
  if (rows() <= kStackRows) {
    turns_ = {block_};
  } else {
    slots_.resize(subspace_->size());
    for (const std::uint32_t u : interpolation.unknown()) slots_[subspace_->place(u)] = u;
    lend_slots(block_);
  }
  ShardWork work{.copies = interpolation.unknown().size()};
  for (const Block turn : turns_) count_work(turn, interpolation.known().size(), work);
  return work;
}

// Turns go from the last place to the first, so a block may borrow the shards of all the outputs before it.
void ShardFft::lend_slots(Block outputs) {
  const auto [first, size] = outputs;
  if (!any_scale(output_scales_, first, size)) return;
  const std::size_t unwritten =
      first + size - std::ranges::count(std::span(output_scales_).first(first + size), 0);
  const bool is_least = size == 1 || (any_scale(output_scales_, first, size / 2) &&
                                      any_scale(output_scales_, first + size / 2, size / 2));
  // More spare rows make all rows narrower, which is worse than a second turn but better than many.
  const std::size_t spare_rows =
      2 * unwritten > size ? kMostSpareBytes / (2 * kLeastWidth) : most_spare_rows();
  if (!is_least || size > unwritten + spare_rows) {
    lend_slots({first + size / 2, size / 2});
    return lend_slots({first, size / 2});
  }
  turns_.push_back(outputs);
  std::size_t lender = 0;
  std::uint32_t spare = ShardRows::kSpareSlot;
  for (std::size_t place = first; place < first + size; ++place) {
    if (output_scales_[place] != 0) continue;
    while (lender < first && output_scales_[lender] == 0) ++lender;
    slots_[place] = lender < first ? slots_[lender++] : spare++;
  }
}

void ShardFft::run(const Interpolation& interpolation, const ShardBuffers& buffers, std::size_t bytes,
                   std::uint8_t* workspace) const {
  Strip whole{&interpolation, &buffers, 0, bytes, block_};
  if (rows() <= kStackRows) return run_on_stack(whole);
  if (workspace == nullptr)
    return buffers.word == nullptr ? run_in_place<kInPlaceStackBytes>(whole)
                                   : run_in_place<kWordStackBytes>(whole);
  whole.is_cold = true;
  run_in(whole, {workspace, workspace_for(rows())});
}

[[gnu::noinline]] void ShardFft::run_on_stack(const Strip& whole) const {
  alignas(kMaxLanes) std::array<std::uint8_t, kStackBytes> memory;
  run_in(whole, memory);
}

void ShardFft::run_in(Strip whole, std::span<std::uint8_t> memory) const {
  const std::size_t width = std::min(
      {memory.size() / rows(), kMostWidth, round_up(whole.bytes, field_->kernels().rows.block_bytes)});
  whole.inputs = {memory.data() + block_.size * width, block_.size, width};
  run_strips(whole, {memory.data(), block_.size, width});
}

template <std::size_t kBytes>
[[gnu::noinline]] void ShardFft::run_in_place(Strip whole) const {
  alignas(kMaxLanes) std::array<std::uint8_t, kBytes> memory;
  const auto take_turn = [&](Block outputs, const std::uint32_t* slots, std::size_t spare_rows) {
    const std::size_t width =
        std::bit_floor(kMostSpareBytes / std::max(spare_rows, kMostSpareBytes / kSlotBytes));
    const std::size_t input_width = std::min(width, kMostWidth);
    const std::size_t input_rows = std::bit_floor((memory.size() - spare_rows * width) / input_width);
    whole.outputs = outputs;
    whole.inputs = {&memory[spare_rows * width], std::min(input_rows, outputs.size), input_width};
    run_strips(whole, {memory.data(), outputs.size, width, slots, whole.buffers->shards.data()});
  };
  if (whole.buffers->word == nullptr && whole.bytes >= field_->kernels().rows.block_bytes) {
    for (const Block turn : turns_) {
      const std::span slots(&slots_[turn.first], turn.size);
      take_turn(turn, slots.data(), std::ranges::count_if(slots, [](std::uint32_t slot) {
                  return slot >= ShardRows::kSpareSlot;
                }));
    }
    return;
  }
  // The shards are too short to hold a row.
  const std::size_t size = std::min(block_.size, most_spare_rows());
  for (std::size_t first = block_.first; first < block_.first + block_.size; first += size) {
    if (any_scale(output_scales_, first, size)) take_turn({first, size}, nullptr, size);
  }
}

void ShardFft::run_strips(Strip strip, ShardRows sum) const {
  const std::size_t block_bytes = field_->kernels().rows.block_bytes;
  const std::size_t most = sum.width;
  for (const std::size_t end = strip.bytes; strip.at < end; strip.at += strip.bytes) {
    strip.bytes = std::min(most, end - strip.at);
    if (sum.slots != nullptr) {
      // A slot takes whole blocks, so the last one overlaps the strip before it.
      strip.bytes = std::max(strip.bytes / block_bytes, std::size_t{1}) * block_bytes;
      strip.at = std::min(strip.at, end - strip.bytes);
      sum.at = strip.buffers->at + strip.at;
    }
    sum.width = round_up(strip.bytes, block_bytes);
    sum_inputs(strip, sum);
    evaluate(strip, sum, strip.outputs.first);
    strip.is_cold = false;
  }
}

void ShardFft::sum_inputs(Strip strip, const ShardRows& sum) const {
  const RowKernels& kernels = field_->kernels().rows;
  const FieldTables& tables = field_->tables();
  const auto [first, size] = strip.outputs;
  const std::size_t half = size / 2;
  bool is_started = false;
  std::optional<std::size_t> halves_at;  // The block at which the sum's top layer stands evaluated.
  for (std::size_t apart = 0; apart < subspace_->size(); apart += size) {
    const std::size_t start = first ^ apart;
    if (!any_scale(input_scales_, start, size)) continue;
    if (size < block_.size) {
      strip.scale = tables.field->divide(subspace_->block_scale(start, first, size),
                                         subspace_->block_scale(start, first, block_.size));
    }
    const auto take = is_started ? &ShardFft::add_interpolated : &ShardFft::interpolate;
    if (apart == 0 || size <= strip.inputs.count) {
      (this->*take)(strip, sum, start);
      if (apart == 0) kernels.differentiate(tables, sum, subspace_->derivatives());
    } else {
      // Twiddles are linear in the place, so one product takes the top layer from one block to the next.
      if (halves_at) kernels.add(sum.part(0, half), sum.part(half, half));
      if (is_started)
        kernels.evaluate(tables, sum, subspace_->twiddles() + (start ^ halves_at.value_or(0)), half, {});
      for (const std::size_t i : {std::size_t{0}, half}) (this->*take)(strip, sum.part(i, half), start + i);
      halves_at = start;
    }
    is_started = true;
  }
  if (halves_at) kernels.interpolate(tables, sum, subspace_->twiddles() + *halves_at, half, {});
}

// Where the inputs' rows are too few for the whole block, the sum comes to meet them: its upper layers are
// evaluated at their places, and interpolated again once its parts have been added to.
void ShardFft::add_interpolated(const Strip& strip, const ShardRows& sum, std::size_t first) const {
  if (!any_scale(input_scales_, first, sum.count)) return;
  const RowKernels& kernels = field_->kernels().rows;
  if (sum.count <= strip.inputs.count) {
    Strip piece = strip;
    for (std::size_t done = 0; done < strip.bytes; done += piece.bytes) {
      piece.at = strip.at + done;
      piece.bytes = std::min(strip.inputs.width, strip.bytes - done);
      const ShardRows rows{strip.inputs.data, sum.count, round_up(piece.bytes, kernels.block_bytes)};
      interpolate(piece, rows, first);
      kernels.add(rows, sum.from_byte(done));
    }
    return;
  }
  const std::size_t part = std::max(sum.count / 8, strip.inputs.count);
  kernels.evaluate(field_->tables(), sum, subspace_->twiddles() + first, part, {});
  for (std::size_t i = 0; i < sum.count; i += part) add_interpolated(strip, sum.part(i, part), first + i);
  kernels.interpolate(field_->tables(), sum, subspace_->twiddles() + first, part, {});
}

// Depth first, so that whatever the caches' sizes, each layer runs in the nearest that can hold it.
void ShardFft::interpolate(const Strip& strip, const ShardRows& rows, std::size_t first) const {
  if (!any_scale(input_scales_, first, rows.count)) {
    for (std::size_t i = 0; i < rows.count; ++i) std::fill_n(rows.row(i), rows.width, 0);
    return;
  }
  const RowKernels& kernels = field_->kernels().rows;
  const std::size_t part = part_rows(rows);
  if (part > 1) {
    for (std::size_t i = 0; i < rows.count; i += part) interpolate(strip, rows.part(i, part), first + i);
    return kernels.interpolate(field_->tables(), rows, subspace_->twiddles() + first, part, {});
  }
  interpolate_leaf(strip, rows, first);
}

// The leaves are apart so that the recursion does not carry their lists on the stack.
[[gnu::noinline]] void ShardFft::interpolate_leaf(const Strip& strip, const ShardRows& rows,
                                                  std::size_t first) const {
  const RowKernels& kernels = field_->kernels().rows;
  // Copies, which no store to a list can be thought to change.
  const auto input = [buffers = *strip.buffers, at = strip.at, scales = input_scales_.data(),
                      sources = sources_.data()](std::size_t place) -> const std::uint8_t* {
    const std::uint8_t* from = scales[place] == 0 ? nullptr : buffers.of(sources[place]);
    return from == nullptr ? nullptr : from + at;
  };
  std::array<RowLink, kMostLeafRows> links;
  std::array<const std::uint8_t*, 2 * kMostLeafRows> next_leaf;
  const std::uint8_t** last = next_leaf.data();
  const bool is_next_cold =
      (strip.is_cold || rows.slots != nullptr) && (first + rows.count) % strip.outputs.size != 0;
  for (std::size_t i = 0, place = first; i < rows.count; ++i, ++place) {
    links[i].from = input(place);
    links[i].scale = links[i].from == nullptr ? 0 : input_scales_[place];
    if (strip.scale != 1) links[i].scale = field_->tables().field->multiply(links[i].scale, strip.scale);
    *last = input((place + rows.count) & (subspace_->size() - 1));
    last += *last != nullptr ? 1 : 0;
    if (is_next_cold) *last++ = rows.row(rows.count + i);
  }
  kernels.copy_in(field_->tables(), rows, links.data(), strip.bytes);
  kernels.interpolate(field_->tables(), rows, subspace_->twiddles() + first, 1,
                      {next_leaf.data(), last, strip.bytes});
}

void ShardFft::evaluate(const Strip& strip, const ShardRows& rows, std::size_t first) const {
  if (!any_scale(output_scales_, first, rows.count)) return;
  const RowKernels& kernels = field_->kernels().rows;
  const std::size_t part = part_rows(rows);
  if (part > 1) {
    kernels.evaluate(field_->tables(), rows, subspace_->twiddles() + first, part, {});
    for (std::size_t i = 0; i < rows.count; i += part) evaluate(strip, rows.part(i, part), first + i);
    return;
  }
  evaluate_leaf(strip, rows, first);
}

[[gnu::noinline]] void ShardFft::evaluate_leaf(const Strip& strip, const ShardRows& rows,
                                               std::size_t first) const {
  const RowKernels& kernels = field_->kernels().rows;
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
