// Writes JSON on one line: `Json(text).begin_object().key("n").value(255).end_object()`.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace alternant::tool {

/// Appends to a string, and places the commas. The caller may drain the string between calls.
class Json {
 public:
  explicit Json(std::string& text) : text_(text) {}

  Json& begin_object() { return open('{'); }
  Json& end_object() { return close('}'); }
  Json& begin_array() { return open('['); }
  Json& end_array() { return close(']'); }
  Json& key(std::string_view name);

  /// Escaped; bytes that are not UTF-8 become U+FFFD.
  Json& value(std::string_view text);
  /// null where it is not finite.
  Json& value(double number);
  Json& value(float number);
  /// A string past 2^53, where readers would round a number.
  template <std::integral Integer>
  Json& value(Integer number) {
    if constexpr (std::same_as<Integer, bool>) {
      return literal(number ? "true" : "false");
    } else {
      constexpr std::int64_t kExact = std::int64_t{1} << 53;
      std::array<char, 24> buffer;
      const std::string_view digits(buffer.data(),
                                    std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr);
      const bool exact = std::cmp_less_equal(number, kExact) && std::cmp_greater_equal(number, -kExact);
      return exact ? literal(digits) : value(digits);
    }
  }
  template <std::ranges::input_range Range>
  Json& array(const Range& values) {
    begin_array();
    for (const auto& each : values) value(each);
    return end_array();
  }
  /// The same for many small numbers, several times as fast.
  Json& symbols(std::span<const std::uint16_t> values);
  /// A value that is JSON already, such as "null".
  Json& literal(std::string_view json);

 private:
  Json& open(char bracket);
  Json& close(char bracket);

  std::string& text_;
  bool after_value_ = false;
};

}  // namespace alternant::tool
