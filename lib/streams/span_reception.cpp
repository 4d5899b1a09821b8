#include "lib/streams/span_reception.hpp"

#include <numeric>

#include "lib/interface/access.hpp"

namespace alternant::detail {
namespace {

// The margins are solved twice, so they should be a small part.
std::size_t frames_in_window(const LayeredTables& tables) {
  constexpr std::size_t kCachedBytes = std::size_t{64} << 10;
  return std::max(6 * tables.span(), kCachedBytes / tables.frame_bytes());
}

// Each layer's word, once for every frame from which it fits.
CodeLayers repeated_layers(const LayeredTables& tables, std::size_t frames) {
  CodeLayers layers;
  for (const auto& layer : tables.first().codes) {
    Layout layout = layer->layout;
    std::size_t last = 0;
    for (Ranges* ranges : {&layout.data, &layout.ecc}) {
      *ranges = unwrapped(*ranges, 0);
      for_each_bit(*ranges, 0, [&](std::size_t bit) { last = std::max(last, bit); });
      for (Range& range : *ranges)
        range.word_step = range.start ? static_cast<std::int64_t>(tables.frame_bits()) : 0;
    }
    layout.masks.clear();
    layout.words = static_cast<std::uint32_t>(frames - last / tables.frame_bits());
    layout.frame_bits = static_cast<std::uint32_t>(frames * tables.frame_bits());
    layers.push_back(Access::tables(Framing(layer->code, layout)));
  }
  return layers;
}

}  // namespace

SpanReception::SpanReception(std::shared_ptr<const LayeredTables> tables, const ReceiverOptions& options)
    : Reception(frames_in_window(*tables) * tables->frame_bits() + 64, false,
                tables->first().codes[0]->tables.units.kernels()),
      tables_(std::move(tables)),
      window_frames_(frames_in_window(*tables_)),
      crossing_(repeated_layers(*tables_, window_frames_)),
      solver_(crossing_, {}, false, options.decoder),
      received_(solver_.frame().size()),
      flags_(received_.size()),
      message_(tables_->first().message_bytes()),
      lost_(message_.size()),
      body_(tables_->frame_bytes()) {
  if (options.search)
    throw Error("frames with a span cannot be searched for, so they must start at the first byte");
}

void SpanReception::solve(std::uint64_t first, std::size_t frames) {
  const Stack& stack = tables_->first();
  const std::uint64_t at = first * tables_->frame_bits();
  const std::size_t bytes = frames * tables_->frame_bytes();
  window().copy(at, 8 * bytes, false, {received_.data(), stack.order});
  for (std::size_t start = 0; start < bytes; start += tables_->frame_bytes())
    stack.toggle_mask(&received_[start]);
  const bool has_erasures = window().has_erasures_from(at);
  if (has_erasures) window().copy_erasures(at, 8 * bytes, {flags_.data(), stack.order});
  std::ranges::copy(received_, solver_.frame().begin());
  solver_.start(has_erasures ? flags_.data() : nullptr, bytes);
  // Words that are all clean need nobody to vouch for them.
  is_sound_ = solver_.solve() && !has_erasures && std::ranges::equal(received_, solver_.frame());
  if (is_sound_) return;
  solver_.mark_lost(flags_);
  std::uint8_t* const repaired = solver_.frame().data();
  for (std::size_t i = 0; i < bytes; ++i) repaired[i] = flags_[i] != 0 ? received_[i] : repaired[i];
}

void SpanReception::hand_over(std::size_t frame, std::size_t own_bytes) {
  const Stack& stack = tables_->first();
  const std::size_t at = frame * tables_->frame_bytes();
  const std::uint8_t* const repaired = &solver_.frame()[at];
  stack.read_message(repaired, message_.data());
  std::copy_n(repaired, body_.size(), body_.begin());
  stack.toggle_mask(body_.data());
  Outcome outcome;
  if (!is_sound_) {
    stack.read_message(&flags_[at], lost_.data());
    outcome.changed = std::transform_reduce(repaired, repaired + own_bytes, &received_[at], 0U, std::plus<>(),
                                            std::not_equal_to<>());
    outcome.status = !is_all(0, lost_.data(), lost_.size()) ? Status::uncorrectable
                     : outcome.changed > 0                  ? Status::corrected
                                                            : Status::clean;
  }
  const bool has_failed = !ok(outcome.status);
  ++(has_failed ? totals_.failed : outcome.changed > 0 ? totals_.corrected : totals_.clean);
  totals_.changed += outcome.changed;
  (*handler_)({.status = outcome.status,
               .offset = next_++ * tables_->frame_bits(),
               .bits = tables_->frame_bits(),
               .changed = outcome.changed,
               .message = message_,
               .body = body_,
               .words = {&outcome, 1},
               .lost = std::span(lost_).first(has_failed ? lost_.size() : 0)});
}

void SpanReception::run() {
  const std::size_t span = tables_->span();
  for (bool is_last = false; !is_last;) {
    const std::uint64_t first = next_ - std::min<std::uint64_t>(next_, span);
    is_last = !window().holds((first + window_frames_) * tables_->frame_bits());
    if (window().is_starved()) return;
    const auto frames =
        is_last ? static_cast<std::size_t>(window().end() / tables_->frame_bits() - first) : window_frames_;
    if (frames < span) return;
    solve(first, frames);
    const std::size_t last = frames - (is_last ? span : 2 * span);
    for (auto frame = static_cast<std::size_t>(next_ - first); frame <= last; ++frame)
      hand_over(frame, (is_last && frame == last ? span : 1) * tables_->frame_bytes());
  }
}

void SpanReception::end_stream() {
  const std::uint64_t used = next_ == 0 ? 0 : (next_ + tables_->span() - 1) * tables_->frame_bits();
  totals_.passed_over += window().end() - used;
  totals_.gaps += window().end() > used ? 1 : 0;
  next_ = 0;
}

}  // namespace alternant::detail
