// Reads batches of raw frames or of lines.
#include "stream/source.hpp"

#include "common/message.hpp"
#include "common/sizes.hpp"
#include "stream/text.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

/// Enough that system calls cost little, and still within the second-level cache. A read of this size is no
/// slower than mapping the file, and far faster where page faults are dear, as in virtual machines.
constexpr std::size_t kBatchBytes = std::size_t{256} << 10;
/// The kernel copies fastest when both the file offset and the buffer are multiples of this.
constexpr std::size_t kCacheLine = 64;

/// Room for "0x1234, " for every unit or "-1.234567e+00, " for every LLR, and for comments or more digits.
std::size_t longest_line(const StreamForm& form, Content content) {
  return (content == Content::llrs ? 16 * form.value_bits() : 8) * form.units(Content::words) + (1 << 20);
}

}  // namespace

Source::Source(Input& input, const StreamForm& form, Content content, ErasureFile* flags,
               RereadFiles* rereads)
    : input_(input),
      flags_(flags),
      rereads_(rereads),
      form_(form),
      content_(content),
      frame_bytes_(form.bytes(content)) {
  // Whole words set the size, since the messages of a low-rate code grow many times over.
  const std::size_t fitting = kBatchBytes / std::max(frame_bytes_, form.bytes(Content::words));
  batch_frames_ =
      fitting >= kCacheLine ? fitting / kCacheLine * kCacheLine : std::max<std::size_t>(1, fitting);
  if (const std::size_t block = form.framing.block(); block > 1)
    batch_frames_ = std::max(batch_frames_ / block, std::size_t{1}) * block;
  if (form.format != Format::raw) lines_.emplace(input, longest_line(form, content));
}

bool Source::ready() { return lines_ ? lines_->ready() : is_at_end_ || input_.ready(); }

void skip_bytes(Input& input, std::uint64_t bytes, Output* copy) {
  std::vector<std::uint8_t> buffer(at_most(kBatchBytes, bytes));
  for (std::uint64_t skipped = 0; skipped < bytes;) {
    const std::size_t count =
        input.read_some(std::span(buffer).first(at_most(buffer.size(), bytes - skipped)));
    if (count == 0)
      fail("--skip {} passes the end of {}, which has {}", bytes, input.name(), plural(skipped, "byte"));
    if (copy != nullptr) copy->write(std::span(buffer).first(count));
    skipped += count;
  }
}

void Source::skip(std::uint64_t bytes, Output* copy) {
  skip_bytes(input_, bytes, copy);
  if (flags_ != nullptr) flags_->skip(bytes);
  if (rereads_ != nullptr) rereads_->skip(bytes);
  skipped_ = bytes;
}

bool Source::read(Batch& batch) {
  batch.partial_frame = {};
  batch.first_frame = frames_read_;
  const bool more = lines_ ? read_lines(batch) : read_bytes(batch);
  frames_read_ += batch.frames;
  return more;
}

bool Source::read_lines(Batch& batch) {
  batch.lines.clear();
  std::size_t bytes = 0;
  while (const auto line = lines_->next()) {
    if (!holds_no_frame(*line)) batch.lines.push_back({lines_->number(), std::string(*line)});
    bytes += line->size();
    if (batch.lines.size() % form_.framing.block() != 0) continue;
    if (batch.lines.size() == batch_frames_ || bytes >= kBatchBytes || !lines_->ready()) break;
  }
  batch.frames = batch.lines.size();
  return bytes > 0;
}

bool Source::read_bytes(Batch& batch) {
  batch.frames = 0;
  if (ended_) return false;
  batch.buffer.resize(batch_frames_ * frame_bytes_ + kCacheLine);
  const std::size_t start = -reinterpret_cast<std::uintptr_t>(batch.buffer.data()) % kCacheLine;
  const auto buffer = std::span(batch.buffer).subspan(start, batch_frames_ * frame_bytes_);
  std::ranges::copy(pending_, buffer.begin());
  const std::size_t block_bytes = form_.framing.block() * frame_bytes_;
  std::size_t held = pending_.size();
  for (bool wants_more = !is_at_end_; wants_more;) {
    const std::size_t count = input_.read_some(buffer.subspan(held));
    held += count;
    is_at_end_ = count == 0;
    wants_more = !is_at_end_ && block_bytes > frame_bytes_ && held < block_bytes;
  }
  ended_ = is_at_end_ && held < frame_bytes_;
  const std::size_t taken = ended_ ? held : held - held % (is_at_end_ ? frame_bytes_ : block_bytes);
  if (flags_ != nullptr) {
    flags_->read(taken, ended_, batch.erased);
    if (std::ranges::none_of(batch.erased, std::identity{})) batch.erased.clear();
  }
  if (rereads_ != nullptr) rereads_->read(taken, ended_, batch.rereads);
  if (ended_) {
    if (held == 0) return false;
    if (!form_.plain) {
      batch.partial_frame = buffer.first(held);
      return true;
    }
    check_last_frame(held);
  }
  batch.frames = ended_ ? 1 : taken / frame_bytes_;
  batch.bytes = buffer.first(taken);
  pending_.assign(buffer.data() + batch.bytes.size(), buffer.data() + held);
  return true;
}

void Source::check_last_frame(std::size_t bytes) const {
  const std::size_t unit_bytes = frame_bytes_ / form_.units(content_);
  const bool words = content_ != Content::messages;
  if (bytes % unit_bytes != 0 && content_ == Content::llrs) {
    fail(
        "{} ends within the {} of a {}; raw LLRs are 32-bit floats, so it is truncated, or needs --format "
        "dec",
        input_.name(), plural(form_.value_bits(), "LLR"), unit_noun(form_));
  }
  if (bytes % unit_bytes != 0) {
    fail("{} has an odd number of bytes, but this code's symbols take two each; {}", input_.name(),
         words ? "it is truncated, or not of this code"
               : "add a byte, or use a code with m=8 or a binary one");
  }
  const std::size_t parity_bytes = form_.parity_units() * unit_bytes;
  if (words && bytes <= parity_bytes) {
    fail(
        "{}, byte {}: the last {} has {}, too short for its {} of parity and a message; the input is "
        "truncated, or the code, --format or --interleave is wrong",
        input_.name(), skipped_ + frames_read_ * frame_bytes_, form_.words() > 1 ? "frame" : "word",
        plural(bytes, "byte"), parity_bytes);
  }
}

std::string Source::place(const Batch& batch, std::size_t index) const {
  return lines_ ? fmt::format("line {}", batch.lines[index].number)
                : fmt::format("byte {}", offset(batch, index));
}

}  // namespace alternant::tool
