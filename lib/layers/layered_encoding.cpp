#include "lib/layers/layered_encoding.hpp"

#include <tuple>

#include "lib/layers/layer_solver.hpp"
#include "support/split_mix.hpp"

namespace alternant::detail {

LayeredEncoding::LayeredEncoding(std::shared_ptr<const LayeredTables> tables)
    : tables_(std::move(tables)), scratch_(tables_->first().frame_bytes()), frame_(scratch_.size()) {
  for (const Stack& stack : tables_->stacks) {
    for (const auto& layer : stack.codes)
      words_.resize(std::max(words_.size(), layer->layout.words * layer->placement.word_bytes()));
    encoders_.emplace_back(stack.codes.begin(), stack.codes.end());
    hidden_.resize(std::max(hidden_.size(), kFramesAtOnce * stack.zeros.size()));
  }
  if (tables_->needs_page_judge())
    judge_ = std::make_unique<PageDecoding>(tables_, DecoderOptions{}, nullptr);
}

// The table of cells is several times faster than places that wrap.
Status LayeredEncoding::encode_bytes(const Crossing::Layer& layer, std::uint8_t* frames, std::size_t count) {
  const FrameTables& tables = *layer.tables;
  const std::size_t bytes = layer.most_symbols;
  const std::size_t first =
      tables.tables.code.message_first() ? bytes - (tables.code.n() - tables.code.k()) : 0;
  for (; count > 0; --count, frames += tables.frame_bytes()) {
    for (std::size_t word = 0; word < layer.words; ++word)
      layer.gather_bytes(frames, word, &words_[word * bytes]);
    if (const Status status = tables.code.encode_many({words_.data(), layer.words * bytes}, bytes);
        !ok(status))
      return status;
    for (std::size_t word = 0; word < layer.words; ++word) {
      for (std::size_t i = first; i < bytes; ++i) frames[*layer.cells_of(word, i)] = words_[word * bytes + i];
    }
  }
  return Status::clean;
}

Status LayeredEncoding::write_checks(std::size_t index, std::uint8_t* frames, std::size_t count) {
  const Stack& stack = tables_->stacks[index];
  const auto swap_hidden = [&] {
    std::uint8_t* hidden = hidden_.data();
    for (std::size_t i = 0; i < count; ++i) {
      for (const std::uint32_t at : stack.zeros) std::swap(frames[i * stack.frame_bytes() + at], *hidden++);
    }
  };
  for (const std::size_t layer : stack.encoding_order) {
    if (layer >= stack.codes.size()) {
      for (std::size_t i = 0; i < count; ++i)
        stack.crcs[layer - stack.codes.size()].write(frames + i * stack.frame_bytes(), scratch_.data());
      continue;
    }
    std::ranges::fill(hidden_, 0);
    swap_hidden();
    const Crossing::Layer* place =
        stack.crossing && stack.codes.size() > 1 ? &stack.crossing->layers[layer] : nullptr;
    const Status status = place != nullptr && place->is_plain_bytes
                              ? encode_bytes(*place, frames, count)
                              : encoders_[index][layer].encode_words(frames, count);
    swap_hidden();
    if (!ok(status)) return status;
  }
  return Status::clean;
}

// Returns whether the first alternative can hold it.
bool LayeredEncoding::place_message(const std::uint8_t* message, std::size_t number, std::uint8_t* frame) {
  const Stack& stack = tables_->first();
  std::uint8_t stray_bits = 0;
  for (std::size_t at = 0; at < stack.message_bytes(); ++at)
    stray_bits |= static_cast<std::uint8_t>(message[at] & ~stack.used_in_message[at]);
  std::ranges::copy(stack.fill, frame);
  if (stack.pages && !stack.pages->scramblers.empty()) {
    std::copy_n(message, stack.message_bytes(), frame_.begin());
    stack.pages->scramblers.add_to(frame_.data(), number);
    message = frame_.data();
  }
  stack.write_message(message, frame);
  if (stack.pages && stack.pages->mark && !stack.pages->mark->is_in_message) {
    // The mark of a good block must be ones once the mask is on.
    const std::size_t at = stack.pages->mark->at;
    const std::span<const std::uint8_t> mask = stack.mask.empty() ? stack.pages->keys.of(number) : stack.mask;
    frame[at] = mask.empty() ? 0xff : static_cast<std::uint8_t>(~mask[at]);
  }
  return stray_bits == 0 && stack.matches(frame);
}

Status LayeredEncoding::encode(const std::uint8_t* messages, std::uint8_t* frames, std::size_t count) {
  const Stack& stack = tables_->first();
  const std::size_t bytes = stack.frame_bytes();
  const auto message = [&](std::size_t i) {
    return std::span(messages + i * stack.message_bytes(), stack.message_bytes());
  };
  const auto is_blank = [&](std::size_t i) {
    return stack.spec.frame.layout.erased_ones && std::ranges::equal(message(i), stack.used_in_message);
  };
  const auto is_kept = [](std::uint8_t given, std::uint8_t sent) { return given == sent || given == 0; };
  for (std::size_t first = 0; first < count; first += kFramesAtOnce) {
    const std::size_t end = std::min(count, first + kFramesAtOnce);
    for (std::size_t i = first; i < end; ++i) {
      if (!place_message(message(i).data(), i, frames + i * bytes) && !is_blank(i)) return Status::bad_symbol;
    }
    if (const Status status = write_checks(0, frames + first * bytes, end - first); !ok(status))
      return status;
    for (std::size_t i = first; i < end; ++i) {
      std::uint8_t* const frame = frames + i * bytes;
      if (is_blank(i)) {
        std::fill_n(frame, bytes, 0xff);
        continue;
      }
      if (stack.has_checks_in_message) {
        stack.read_message(frame, frame_.data());
        if (stack.pages) stack.pages->scramblers.add_to(frame_.data(), i);
        if (!std::ranges::equal(message(i), std::span(frame_).first(stack.message_bytes()), is_kept))
          return Status::bad_symbol;
      }
      stack.toggle_mask(frame, i);
    }
  }
  return Status::clean;
}

Status LayeredEncoding::refresh_pages(std::uint8_t* frames, std::size_t count) {
  const std::size_t bytes = tables_->frame_bytes();
  const std::size_t block = tables_->block();
  Status worst = Status::clean;
  for (std::size_t page = 0; page < count; ++page) {
    std::uint8_t* const frame = frames + page * bytes;
    if (judge_ && page % block == 0 &&
        !judge_->survey({frame, nullptr, std::min(block, count - page), page})) {
      page += block - 1;
      continue;
    }
    const std::optional<std::size_t> index = judge_ ? judge_->alternative_of(page) : 0;
    if (!index) {
      worst = Status::uncorrectable;
      continue;
    }
    const Stack& stack = tables_->stacks[*index];
    const Status status = encoders_[*index][0].sparing_blank_words(frame, [&] {
      stack.toggle_mask(frame, page);
      const Status encoded = write_checks(*index, frame, 1);
      stack.toggle_mask(frame, page);
      return encoded;
    });
    if (!ok(status)) return status;
  }
  return worst;
}

Status LayeredEncoding::refresh(std::uint8_t* frames, std::size_t count) {
  if (judge_ || (tables_->stacks.size() == 1 && tables_->first().pages)) return refresh_pages(frames, count);
  const std::size_t bytes = tables_->frame_bytes();
  Status worst = Status::clean;
  for (std::size_t some = 0; count > 0; count -= some, frames += some * bytes) {
    const std::size_t index = tables_->recognise(frames);
    for (some = 1;
         some < std::min(count, kFramesAtOnce) && tables_->recognise(frames + some * bytes) == index;)
      ++some;
    if (index == tables_->stacks.size()) {
      worst = Status::uncorrectable;
      continue;
    }
    for (std::size_t i = 0; i < some; ++i) tables_->stacks[index].toggle_mask(frames + i * bytes);
    const Status status = write_checks(index, frames, some);
    for (std::size_t i = 0; i < some; ++i) tables_->stacks[index].toggle_mask(frames + i * bytes);
    if (!ok(status)) return status;
  }
  return worst;
}

void LayeredEncoding::conform(std::uint8_t* message) {
  const Stack& stack = tables_->first();
  std::transform(message, message + stack.message_bytes(), stack.used_in_message.begin(), message,
                 std::bit_and<std::uint8_t>());
  if (!stack.has_checks_in_message && stack.spec.stream.match.empty()) return;
  frame_ = stack.fill;
  stack.write_message(message, frame_.data());
  stack.write_match(frame_.data());
  if (tables_->span() == 1) std::ignore = write_checks(0, frame_.data(), 1);
  stack.read_message(frame_.data(), message);
}

void require_consistent(const std::shared_ptr<const LayeredTables>& tables) {
  LayeredEncoding encoding(tables);
  SplitMix random(1);
  for (std::size_t index = 0; index < tables->stacks.size(); ++index) {
    const Stack& stack = tables->stacks[index];
    std::vector<std::uint8_t> frame(stack.frame_bytes());
    std::vector<std::uint8_t> scratch(frame.size());
    for (std::uint8_t& byte : frame) byte = static_cast<std::uint8_t>(random.next());
    bool agree =
        ok(encoding.write_checks(index, frame.data(), 1)) && stack.crcs_hold(frame.data(), scratch.data());
    if (agree && stack.crossing && stack.codes.size() > 1) {
      LayerSolver solver(*stack.crossing, stack.zeros, false, {.radius = 0});
      std::ranges::copy(frame, solver.frame().begin());
      solver.start(nullptr, frame.size());
      for (const std::uint32_t at : stack.zeros) frame[at] = 0;
      agree = solver.solve() && std::ranges::equal(frame, solver.frame());
    }
    if (!agree)
      throw Error("the layers contradict each other: the parity of one spoils the words of another");
  }
}

}  // namespace alternant::detail
