// Reads the frames of a batch.
#include "stream/reader.hpp"

#include "common/message.hpp"
#include "stream/text.hpp"

namespace alternant::tool {

const StreamForm& FrameReader::form_with(std::size_t units) {
  const Content content = source_.content();
  if (units == source_.form().units(content)) return source_.form();
  if (!short_ || short_->units(content) != units) short_ = source_.form().shortened_to(content, units);
  return *short_;
}

void FrameReader::fail_at(const Batch& batch, std::size_t index, std::string_view cause) const {
  fail("{}, {}{}: {}", source_.input().name(), source_.form().format == Format::raw ? "the frame at " : "",
       source_.place(batch, index), cause);
}

void FrameReader::read(Batch& batch, const std::function<void(const Frames&)>& visit) {
  if (batch.frames == 0) return;
  if (source_.content() == Content::llrs) return read_llrs(batch, visit);
  if (source_.form().format != Format::raw) return read_lines(batch, visit);
  const StreamForm& form = form_with(8 * batch.bytes.size() / batch.frames / source_.form().unit_bits);
  visit({form, 0, batch.frames, batch.bytes, batch.erased, {}});
}

void FrameReader::read_llrs(const Batch& batch, const std::function<void(const Frames&)>& visit) {
  const StreamForm& whole = source_.form();
  const bool raw = whole.format == Format::raw;
  const StreamForm& form =
      raw ? form_with(batch.frame(0).size() / sizeof(float) / whole.value_bits()) : whole;
  bytes_.resize(form.bytes(Content::words));
  for (std::size_t i = 0; i < batch.frames; ++i) {
    try {
      raw ? unpack_llrs(form, batch.frame(i), llrs_) : parse_llrs(form, batch.lines[i].text, llrs_);
    } catch (const Error& error) {
      fail_at(batch, i, error.what());
    }
    visit({form, i, 1, bytes_, {}, llrs_});
  }
}

void FrameReader::read_lines(const Batch& batch, const std::function<void(const Frames&)>& visit) {
  const Content content = source_.content();
  const StreamForm* form = &source_.form();
  std::size_t first = 0;
  const auto visit_up_to = [&](std::size_t end) {
    if (!erased_.empty()) erased_.resize(bytes_.size());
    if (end > first) visit({*form, first, end - first, bytes_, erased_, {}});
    first = end;
    bytes_.clear();
    erased_.clear();
  };
  visit_up_to(0);
  for (std::size_t i = 0; i < batch.frames; ++i) {
    if (form == &source_.form() && store_plain_hex(*form, content, batch.lines[i].text, bytes_)) continue;
    try {
      parse_frame(source_.form(), content, batch.lines[i].text, units_);
    } catch (const Error& error) {
      fail_at(batch, i, error.what());
    }
    if (units_.size() != form->units(content)) {
      visit_up_to(i);
      form = &form_with(units_.size());
    }
    store_units(*form, content, units_, bytes_, erased_);
  }
  visit_up_to(batch.frames);
}

void FrameReader::check_units(const Batch& batch, const Frames& frames) const {
  const StreamForm& form = frames.form;
  const Content content = source_.content();
  for (std::size_t i = 0; form.format == Format::raw && i < frames.count; ++i) {
    const std::uint8_t* frame = &frames.bytes[i * form.bytes(content)];
    for (std::size_t j = 0; form.unit_values < 1U << form.unit_bits && j < form.units(content); ++j) {
      const Unit value = form.get(frame, content, j);
      if (value < form.unit_values) continue;
      fail("{}, byte {}: the value {} is not one of this code's symbols, 0 to {}; {}", source_.input().name(),
           source_.offset(batch, frames.first + i) + j * form.unit_bits / 8, value, form.unit_values - 1,
           content == Content::messages
               ? "for arbitrary bytes use a code with m=8 or a binary one, and for text --format hex or dec"
               : "check the code and --format, or write it as ? in a text format");
    }
    for (std::size_t j = 0; content == Content::messages && !form.plain && j < form.units(content); ++j) {
      const std::string cause = unused_bits(form, j, frame[j]);
      if (!cause.empty()) fail_at(batch, frames.first + i, cause);
    }
  }
}

}  // namespace alternant::tool
