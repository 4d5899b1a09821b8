// A frame as a line of hex or decimal numbers.
#pragma once

#include "stream/form.hpp"

#include <span>
#include <string>
#include <string_view>

namespace alternant::tool {

/// Reads exactly one frame from a line without comments. The Error that it throws does not say which line.
///
/// Numbers are parted by blanks, commas, semicolons, colons or bars, and may be within brackets or quotes.
/// Hex numbers, and the bits of a binary word, may also run together at a fixed width.
void parse_frame(const StreamForm& form, Content content, std::string_view line, std::vector<Unit>& units);
/// Appends the frame of a line as programs write it: all its bytes in hex, with a blank between each two or
/// with none. For any other line it returns false, and leaves that to parse_frame().
bool store_plain_hex(const StreamForm& form, Content content, std::string_view line,
                     std::vector<std::uint8_t>& bytes);
/// Appends those units as the library's bytes. `erased` grows to their length where one is a `?`.
void store_units(const StreamForm& form, Content content, std::span<const Unit> units,
                 std::vector<std::uint8_t>& bytes, std::vector<std::uint8_t>& erased);
/// Why this byte of a message would lose bits, or nothing if it would not.
std::string unused_bits(const StreamForm& form, std::size_t index, Unit byte);
/// "byte" or "symbol".
std::string_view unit_noun(const StreamForm& form);

/// Reads any number of units that are below `values`.
void parse_any_units(std::string_view line, Format format, std::uint32_t values, std::vector<Unit>& units);
/// Reads any number of bytes, written as in a frame.
void parse_hex_bytes(std::string_view line, std::vector<Unit>& bytes);

bool is_separator(char c);
/// Whether the line is only separators, as a spreadsheet's empty row or the bracket that opens a list is.
bool holds_no_frame(std::string_view line);

inline std::string_view as_text(std::span<const std::uint8_t> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Appends a number below `values`, or a `?`, in hex or dec.
void append_unit(Format format, std::uint32_t values, Unit unit, std::string& output);
/// Appends consecutive frames in the form's format, raw included. `erased` is empty, or marks each `?`.
void append_frames(const StreamForm& form, Content content, std::span<const std::uint8_t> bytes,
                   std::span<const std::uint8_t> erased, std::string& output);
/// Bytes of any number, which in text are a line. `lost` is empty, or not zero where that has a ?.
void append_bytes(Format format, std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> lost,
                  std::string& text);

}  // namespace alternant::tool
