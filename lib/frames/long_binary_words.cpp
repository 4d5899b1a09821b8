#include "lib/frames/long_binary_words.hpp"

namespace alternant::detail {
namespace {

// Shorter words are quicker in lanes, copy and all.
constexpr std::size_t kFewestBytes = 128;
constexpr std::size_t kMostPieces = 8;

bool is_few_stretches(const Part& part) {
  std::size_t pieces = 0;
  for (const Range& range : part.ranges) pieces += range.step == range.bits ? 1 : range.count;
  return part.width == 1 && !part.reversed && pieces > 0 && pieces <= kMostPieces;
}

}  // namespace

// Receives each word's errors from the queue, and flips them in the frame if all are bits that it stores.
struct LongBinaryWords::Corrector {
  void operator()(const DamagedWord& word, Result& errors, const Element* /*syndromes*/) const {
    const std::vector<Stretch>& stretches = words->shapes_[word.index % words->shapes_.size()].stretches;
    const std::size_t count = errors.positions.size();
    bool fits = errors.ok();
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t at = errors.positions[i];
      const Stretch* stretch = stretches.data();
      for (std::size_t s = 1; s < stretches.size(); ++s) stretch += stretches[s].at <= at ? 1 : 0;
      fits &= stretch->from != kNotStored;
      words->flips_[i] = stretch->from + (at - stretch->at);
    }
    if (!fits) return tally->record(word.index, Status::uncorrectable);
    const Bits frame(word.start, words->frames_->resolved.order);
    for (std::size_t i = 0; i < count; ++i) frame.flip(words->flips_[i]);
    tally->record(word.index, errors.status, count);
  }

  LongBinaryWords* words;
  Tally* tally;
};

bool LongBinaryWords::serves(const FrameTables& frames) {
  const Description& code = frames.tables.code;
  return code.is_binary() && code.message_first() && frames.placement.word_bytes() >= kFewestBytes &&
         std::ranges::all_of(frames.resolved.groups, [](const WordGroup& words) {
           return is_few_stretches(words.data) && is_few_stretches(words.ecc);
         });
}

LongBinaryWords::LongBinaryWords(const FrameTables& frames, const DecoderOptions& options,
                                 bool detects_erased)
    : frames_(&frames),
      word_order_(word_order(frames.code)),
      detects_erased_(detects_erased),
      pipeline_(frames.tables, options),
      queue_(pipeline_, options.solver, 0),
      buffer_(frames.placement.word_bytes()),
      blank_(buffer_.size(), frames.tables.code.complemented ? 0xff : 0),
      flips_(frames.code.r()) {
  queue_.use(frames.tables.units.choice().part<BatchKernels>());
  for (const WordGroup& words : frames.resolved.groups) {
    for (std::size_t word = words.first; word < words.first + words.count; ++word)
      shapes_.push_back(shape_of(words, word));
  }
}

LongBinaryWords::Shape LongBinaryWords::shape_of(const WordGroup& group, std::size_t word) const {
  Shape shape;
  std::vector<Stretch>& stretches = shape.stretches;
  // The data is padded in front to whole bytes.
  std::size_t at = -total_bits(group.data.ranges) % 8;
  if (at > 0) stretches.push_back({0, kNotStored, at});
  // Joins pieces that touch, and returns whether the part can be read where it lies.
  const auto add = [&](const Part& part, std::size_t first) {
    for (const Range& range : part.ranges) {
      for (std::size_t piece = 0; piece < range.count; ++piece, at += range.bits) {
        const std::size_t from =
            range.start ? static_cast<std::size_t>(piece_start(range, word, piece)) : kNotStored;
        const bool continues = stretches.size() > first && stretches.back().from != kNotStored &&
                               stretches.back().from + stretches.back().bits == from;
        continues ? void(stretches.back().bits += range.bits) : stretches.push_back({at, from, range.bits});
      }
    }
    const Stretch& only = stretches[first];
    return stretches.size() == first + 1 && only.from % 8 == 0 && frames_->resolved.order == word_order_;
  };
  shape.head_in_place = add(group.data, 0);
  shape.first_parity = stretches.size();
  shape.head_bytes = at / 8;
  shape.origin = frames_->tables.form.origin(shape.head_bytes + frames_->code.parity_bytes());
  shape.tail_in_place = add(group.ecc, shape.first_parity) && frames_->parity_masks.empty();
  // The rest of the parity's last byte is ignored, and whole bytes are quicker to copy.
  Stretch& last = stretches.back();
  if ((last.at | last.from) % 8 == 0) last.bits = round_up(last.bits, 8);
  return shape;
}

void LongBinaryWords::copy(std::span<const Stretch> stretches, const std::uint8_t* frame) {
  const Bits buffer(buffer_.data(), word_order_);
  for (const auto& [at, from, bits] : stretches) {
    from == kNotStored ? copy_bits({blank_.data(), word_order_}, 0, buffer, at, bits)
                       : copy_bits({frame, frames_->resolved.order}, from, buffer, at, bits);
  }
}

// An erased word has no more zeros than the radius. Ordinary data shows more within its first few bytes.
bool LongBinaryWords::may_be_erased(const std::uint8_t* frame, const Shape& shape) const {
  std::size_t zeros = 0;
  for (const auto& [at, from, bits] : std::span(shape.stretches).first(shape.first_parity)) {
    if (from == kNotStored) continue;
    for (std::size_t byte = divide_up(from, 8); byte + 8 <= (from + bits) / 8; byte += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, frame + byte, 8);
      if (~eight != 0 && (zeros += std::popcount(~eight)) > pipeline_.radius()) return false;
    }
  }
  return true;
}

bool LongBinaryWords::submit(std::uint8_t* frame, std::size_t word, std::size_t index, Tally& tally) {
  const Shape& shape = shapes_[word];
  const std::span<const Stretch> stretches = shape.stretches;
  WordView view{buffer_.data(), shape.head_bytes, buffer_.data() + shape.head_bytes, shape.origin};
  if (shape.tail_in_place) {
    view.tail = frame + stretches.back().from / 8;
  } else {
    copy(stretches.subspan(shape.first_parity), frame);
    frames_->toggle_parity_mask(view.tail, word);
  }
  if (shape.head_in_place) {
    view.head = frame + stretches.front().from / 8;
  } else {
    copy(stretches.first(shape.first_parity), frame);
  }

  if (!frames_->tables.syndromes.compute(view, queue_.next_syndromes(), nullptr)) {
    tally.record(index, Status::clean);
    return true;
  }
  if (detects_erased_ && may_be_erased(frame, shape)) return false;
  Corrector corrector{this, &tally};
  queue_.push({index, frame, shape.origin, 0}, corrector);
  return true;
}

void LongBinaryWords::flush(Tally& tally) {
  Corrector corrector{this, &tally};
  queue_.flush(corrector);
}

}  // namespace alternant::detail
