#include "codes/key_reader.hpp"

#include <algorithm>

#include "lib/field/integers.hpp"
#include "lib/text/ascii.hpp"

namespace alternant::detail {
namespace {

using std::to_string;

Element parse_element(std::string_view text, std::uint32_t p) {
  const std::uint32_t element = parse_packed_polynomial(text, p);
  if (element >= KeyReader::kMax)
    throw Error(quote_text(text) + " is too large: elements are below " + to_string(KeyReader::kMax));
  return static_cast<Element>(element);
}

// A generator that is short enough to pass here is caught where the field is built.
void refuse_generator(std::string_view poly, std::uint32_t p) {
  const std::size_t terms = at("poly", [&] { return parse_polynomial(poly, p); }).size();
  std::uint64_t size = 1;
  for (std::size_t degree = 1; degree < terms; ++degree) {
    if ((size *= p) <= KeyReader::kMax) continue;
    throw Error("poly has degree " + to_string(terms - 1) + ", but a field has at most 2^16 elements; if " +
                "it is the code's generator, write g= in place of poly=");
  }
}

}  // namespace

std::uint64_t parse_integer(std::string_view text, std::uint64_t least, std::uint64_t most) {
  if (has_split_digits(text)) throw Error(quote_text(text) + " is not one number: " + kSplitDigits);
  const std::string squeezed = squeeze(text);
  std::string_view digits = squeezed;
  const bool negative = digits.starts_with('-');
  consume_any(digits, "+-");
  const std::uint32_t radix = consume_radix(digits);
  if (!is_digits(digits, radix)) {
    const bool runs_on = text.find_first_of(":,;") != std::string_view::npos;
    throw Error(quote_text(text) + " is not a whole number" + (runs_on ? "; each setting is key=value" : ""));
  }
  const std::optional<std::uint64_t> number = parse_digits(digits, radix);
  if (negative || !number || *number < least || *number > most) {
    throw Error(quote_text(text) + " is out of range: use " + to_string(least) + " to " + to_string(most));
  }
  return *number;
}

const std::string* KeyReader::find(std::string_view key) {
  if (std::ranges::find(known_, key) == known_.end()) known_.push_back(key);
  const auto found = spec_.settings.find(key);
  return found == spec_.settings.end() ? nullptr : &found->second;
}

std::map<std::uint32_t, std::string_view> KeyReader::numbered(std::string_view key) {
  std::map<std::uint32_t, std::string_view> found;
  for (const auto& [name, value] : spec_.settings) {
    if (!name.starts_with(key) || !is_digits(name.substr(key.size()))) continue;
    const auto number =
        at(name, [&, digits = name.substr(key.size())] { return parse_integer(digits, 0, UINT32_MAX); });
    if (!found.emplace(number, value).second)
      throw Error("the key " + quote_text(std::string(key) + to_string(number)) + " is given twice");
    numbered_.push_back(name);
  }
  std::ranges::sort(numbered_);
  return found;
}

std::size_t KeyReader::choice(std::string_view key, std::initializer_list<std::string_view> values) {
  const std::string* text = find(key);
  if (text == nullptr) return 0;
  const auto chosen = std::ranges::find(values, squeeze(*text));
  if (chosen != values.end()) return chosen - values.begin();
  std::string all;
  for (const std::string_view& value : values)
    (all += all.empty() ? "" : &value + 1 == values.end() ? " or " : ", ") += value;
  throw Error(std::string(key) + " is " + all + ", not " + quote_text(*text));
}

std::vector<Element> KeyReader::elements(std::string_view key, std::uint32_t p) {
  return list(key, [p](std::string_view item) { return parse_element(item, p); });
}

std::vector<Element> KeyReader::polynomial(std::string_view key, std::uint32_t p, std::uint32_t q,
                                           std::uint32_t digit_base) {
  const std::string* text = find(key);
  if (text == nullptr) return {};
  const bool is_spaced_decimals = squeeze(*text) != *text && is_digits(squeeze(*text));
  if (is_spaced_decimals || text->find_first_of(":,;[{(") != std::string::npos) return elements(key, p);
  const bool is_sum = !text->starts_with("0x") && text->find('x') != std::string::npos;
  const auto coefficients = at(key, [&] { return parse_polynomial(*text, is_sum ? q : digit_base); });
  if (coefficients.empty()) throw Error(std::string(key) + " must not be 0");
  return {coefficients.begin(), coefficients.end()};
}

FieldParameters KeyReader::field() {
  const std::uint32_t p = integer("p", 2, kMax).value_or(2);
  if (least_factor(p) != p) throw Error("p=" + to_string(p) + " is not a prime; GF(p^m) is given as p and m");
  return {
      .p = p, .m = integer("m", 1, 16).value_or(0), .poly = packed("poly", p), .alpha = packed("alpha", p)};
}

std::uint32_t KeyReader::packed(std::string_view key, std::uint32_t p) {
  const std::string* text = find(key);
  if (text == nullptr) return 0;
  if (key == "poly" && spec_.name.ends_with("bch")) refuse_generator(*text, p);
  const std::uint32_t value = at(key, [&] { return parse_packed_polynomial(*text, p); });
  if (value == 0) throw Error(std::string(key) + " must not be 0; leave it out for the default");
  return value;
}

void KeyReader::refuse_other_keys() const {
  for (const auto& [key, value] : spec_.settings) {
    if (std::ranges::find(known_, key) != known_.end() ||
        std::ranges::binary_search(numbered_, std::string_view(key)))
      continue;
    std::string keys;
    for (std::size_t i = 0; i < known_.size(); ++i)
      (keys += i == 0 ? "" : i == family_keys_ ? "; a layout's are " : ", ") += known_[i];
    throw Error(spec_.name + " has no key " + quote_text(key) + " (its keys are " + keys + ")" +
                (key.size() > 1 ? suggestion(key, known_) : ""));
  }
}

}  // namespace alternant::detail
