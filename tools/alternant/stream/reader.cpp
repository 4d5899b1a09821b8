// Reads the frames of a batch.
#include "stream/reader.hpp"

#include "common/message.hpp"
#include "stream/text.hpp"

namespace alternant::tool {

const StreamForm& FrameReader::form_with(std::size_t cells) {
  const Content content = source_.content();
  if (cells == source_.form().cells(content)) return source_.form();
  if (!short_ || short_->cells(content) != cells) short_ = source_.form().shortened_to(content, cells);
  return *short_;
}

void FrameReader::fail_at(const Batch& batch, std::size_t index, std::string_view cause) const {
  fail("{}, {}{}: {}", source_.input().name(), source_.form().format == Format::raw ? "the frame at " : "",
       source_.place(batch, index), cause);
}

void FrameReader::read(Batch& batch, const std::function<void(const Frames&)>& visit) {
  if (batch.frames == 0) return;
  if (source_.content() == Content::ratios) return read_ratios(batch, visit);
  if (source_.form().format != Format::raw) return read_lines(batch, visit);
  const StreamForm& form = form_with(8 * batch.bytes.size() / batch.frames / source_.form().cell_bits);
  visit({form, 0, batch.frames, batch.bytes, {}, {}});
}

void FrameReader::read_ratios(const Batch& batch, const std::function<void(const Frames&)>& visit) {
  const StreamForm& whole = source_.form();
  const bool raw = whole.format == Format::raw;
  const StreamForm& form =
      raw ? form_with(batch.frame(0).size() / sizeof(float) / whole.value_bits()) : whole;
  bytes_.resize(form.bytes(Content::words));
  for (std::size_t i = 0; i < batch.frames; ++i) {
    try {
      raw ? unpack_ratios(form, batch.frame(i), ratios_) : parse_ratios(form, batch.lines[i].text, ratios_);
    } catch (const Error& error) {
      fail_at(batch, i, error.what());
    }
    visit({form, i, 1, bytes_, {}, ratios_});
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
    try {
      parse_frame(source_.form(), content, batch.lines[i].text, cells_);
    } catch (const Error& error) {
      fail_at(batch, i, error.what());
    }
    if (cells_.size() != form->cells(content)) {
      visit_up_to(i);
      form = &form_with(cells_.size());
    }
    store_cells(*form, content, cells_, bytes_, erased_);
  }
  visit_up_to(batch.frames);
}

void FrameReader::check_cells(const Batch& batch, const Frames& frames) const {
  const StreamForm& form = frames.form;
  const Content content = source_.content();
  for (std::size_t i = 0; form.format == Format::raw && i < frames.count; ++i) {
    const std::uint8_t* frame = &frames.bytes[i * form.bytes(content)];
    for (std::size_t j = 0; form.cell_values < 1U << form.cell_bits && j < form.cells(content); ++j) {
      const Cell value = form.get(frame, content, j);
      if (value < form.cell_values) continue;
      fail("{}, byte {}: the value {} is not one of this code's symbols, 0 to {}; {}", source_.input().name(),
           source_.offset(batch, frames.first + i) + j * form.cell_bits / 8, value, form.cell_values - 1,
           content == Content::messages
               ? "for arbitrary bytes use a code with m=8 or a binary one, and for text --format hex or dec"
               : "check the code and --format, or write it as ? in a text format");
    }
    for (std::size_t j = 0; content == Content::messages && !form.plain && j < form.cells(content); ++j) {
      const std::string cause = unused_bits(form, j, frame[j]);
      if (!cause.empty()) fail_at(batch, frames.first + i, cause);
    }
  }
}

}  // namespace alternant::tool
