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

Status LayeredEncoding::encode(const std::uint8_t* messages, std::uint8_t* frames, std::size_t count) {
  const Stack& stack = tables_->first();
  const std::size_t bytes = stack.frame_bytes();
  for (std::size_t some = 0; count > 0; count -= some, frames += some * bytes) {
    some = std::min(count, kFramesAtOnce);
    for (std::uint8_t* frame = frames; frame < frames + some * bytes;
         frame += bytes, messages += stack.message_bytes()) {
      std::uint8_t stray_bits = 0;
      for (std::size_t at = 0; at < stack.message_bytes(); ++at)
        stray_bits |= static_cast<std::uint8_t>(messages[at] & ~stack.used_in_message[at]);
      std::ranges::copy(stack.fill, frame);
      stack.write_message(messages, frame);
      if (stray_bits != 0 || !stack.matches(frame)) return Status::bad_symbol;
    }
    if (const Status status = write_checks(0, frames, some); !ok(status)) return status;
    const auto is_kept = [](std::uint8_t given, std::uint8_t sent) { return given == sent || given == 0; };
    const std::uint8_t* given = messages - some * stack.message_bytes();
    for (std::size_t i = 0; i < some; ++i, given += stack.message_bytes()) {
      if (stack.has_checks_in_message) {
        stack.read_message(frames + i * bytes, frame_.data());
        if (!std::equal(given, given + stack.message_bytes(), frame_.begin(), is_kept))
          return Status::bad_symbol;
      }
      stack.toggle_mask(frames + i * bytes);
    }
  }
  return Status::clean;
}

Status LayeredEncoding::refresh(std::uint8_t* frames, std::size_t count) {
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
