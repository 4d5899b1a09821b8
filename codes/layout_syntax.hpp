// The values of a layout's keys, read and written:
//
//     range     [COUNT x] LENGTH @ START        132x1@56+i+2j     24@zeros
//     constant  [PLACE:] PATTERN                ecc:969696        prbs/0x1a9/0xff
//
// A length or a start is a sum of bytes, or of bits where a term says so. A start may have terms in i, the
// word's number, and j, the piece's.
#pragma once

#include <alternant/layout.hpp>

#include <string>
#include <string_view>

namespace alternant::detail {

// The text is in lower case. Each throws Error.
std::uint32_t parse_length(std::string_view text);
Ranges parse_ranges(std::string_view text);
std::vector<std::uint8_t> parse_bytes(std::string_view text);
std::vector<Constant> parse_constants(std::string_view text);

std::string format_length(std::uint32_t bits);
std::string format_ranges(const Ranges& ranges);
std::string format_bytes(const std::vector<std::uint8_t>& bytes);
std::string format_constants(const std::vector<Constant>& constants);

// Adds "key=value", unless the value is empty or the default.
struct SettingWriter {
  void operator()(const std::string& key, const std::string& value, bool differs = true) const {
    if (differs && !value.empty()) settings.push_back(key + "=" + value);
  }

  std::vector<std::string>& settings;
};

}  // namespace alternant::detail
