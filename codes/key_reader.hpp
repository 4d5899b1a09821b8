// The values of a spec's keys, as numbers, choices, lists and fields.
#pragma once

#include <alternant/parameters.hpp>
#include <alternant/text.hpp>

#include <concepts>
#include <initializer_list>

#include "codes/spec_syntax.hpp"
#include "support/quote_text.hpp"

namespace alternant::detail {

// Puts the place before any Error that `read` throws.
template <std::invocable Read>
auto at(std::string_view place, Read read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error(std::string(place) + ": " + error.what());
  }
}

std::uint64_t parse_integer(std::string_view text, std::uint64_t least, std::uint64_t most);

// Hands out the values of one spec. It records which keys were asked for, so that the others can be refused.
class KeyReader {
 public:
  static constexpr std::uint32_t kMax = GaloisField::kMaxSize;

  explicit KeyReader(const Spec& spec) : spec_(spec) {}

  // Null if it is left out.
  const std::string* find(std::string_view key);
  // The keys that are this one and a number, such as data0, by that number.
  std::map<std::uint32_t, std::string_view> numbered(std::string_view key);

  template <std::unsigned_integral Integer = std::uint32_t>
  std::optional<Integer> integer(std::string_view key, std::uint64_t least, std::uint64_t most) {
    const std::string* text = find(key);
    if (text == nullptr) return std::nullopt;
    return static_cast<Integer>(at(key, [&] { return parse_integer(*text, least, most); }));
  }

  // Empty, or 0, if it is left out.
  template <std::invocable<std::string_view> Parse>
  auto value(std::string_view key, Parse parse) {
    const std::string* text = find(key);
    return text == nullptr ? decltype(parse("")){} : at(key, [&] { return parse(*text); });
  }

  // 0 if it is left out.
  std::uint32_t count(std::string_view key, std::uint32_t least = 1) {
    return integer(key, least, kMax).value_or(0);
  }

  // Which of these the value is. The first is the default.
  std::size_t choice(std::string_view key, std::initializer_list<std::string_view> values);

  template <std::invocable<std::string_view> Parse>
  auto list(std::string_view key, Parse parse) {
    std::vector<std::invoke_result_t<Parse, std::string_view>> values;
    const std::string* text = find(key);
    if (text == nullptr) return values;
    const std::vector<std::string> items = split_list(key, *text);
    if (items.size() > kMax)
      throw Error(std::string(key) + " has more than " + std::to_string(kMax) + " items");
    for (const std::string& item : items) {
      const std::string place = std::string(key) + ", item " + std::to_string(values.size() + 1);
      values.push_back(at(place, [&] { return parse(item); }));
    }
    return values;
  }

  std::vector<Element> elements(std::string_view key, std::uint32_t p);
  // A list of coefficients, a sum with coefficients below `q`, or an integer in base `digit_base`.
  std::vector<Element> polynomial(std::string_view key, std::uint32_t p, std::uint32_t q,
                                  std::uint32_t digit_base);
  FieldParameters field();

  // The keys that are asked for after this are a layout's.
  void end_family() { family_keys_ = known_.size(); }
  void refuse_other_keys() const;

 private:
  // 0 if it is left out.
  std::uint32_t packed(std::string_view key, std::uint32_t p);

  const Spec& spec_;
  std::vector<std::string_view> known_;
  std::size_t family_keys_ = 0;
  std::vector<std::string_view> numbered_;  // Sorted.
};

}  // namespace alternant::detail
