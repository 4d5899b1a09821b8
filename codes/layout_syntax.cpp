#include "codes/layout_syntax.hpp"

#include <algorithm>
#include <array>

#include "codes/key_reader.hpp"
#include "lib/field/integers.hpp"
#include "lib/text/ascii.hpp"

namespace alternant::detail {
namespace {

constexpr std::int64_t kMostBits = std::int64_t{1} << 30;
constexpr std::string_view kHexDigits = "0123456789abcdef";
constexpr std::string_view kItemEnds = ",;\n";
constexpr const char* kNoRange = "is not LENGTH@START, as in 512@0";

// A length or a start, in bits: a constant, and the coefficients of i and of j.
using Sum = std::array<std::int64_t, 3>;

// A recursive-descent parser of ranges.
class RangeScanner {
 public:
  explicit RangeScanner(std::string_view text) : rest_(text), item_(text) {}

  // Passes the separators before another item, if there is one.
  bool next_item() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(",; \t\n\v\f\r"), rest_.size()));
    item_ = rest_;
    return !rest_.empty();
  }

  Range range() {
    Range range;
    if (item_.substr(0, item_.find_first_of(kItemEnds)).find('@') == item_.npos) refuse(kNoRange);
    const std::string_view start = rest_;
    const std::optional<std::int64_t> count = number();
    if (count && (accept("x") || accept("×"))) {
      range.count = static_cast<std::uint32_t>(*count);
    } else {
      rest_ = start;
    }
    range.bits = length();
    if (range.count == 0) refuse("has no pieces; a hexadecimal length is written 0x200, without spaces");
    if (!accept("@")) refuse(kNoRange);
    if (accept("zeros")) return range;
    Sum sum = this->sum();
    if (accept("(")) {
      const Sum inner = this->sum();
      if (sum[1] != 0 || sum[2] != 0 || !accept(")") || !accept("%"))
        refuse("does not wrap as in 12+(86i+88j)%2236");
      sum = {sum[0], inner[1], inner[2]};
      range.phase = inner[0];
      range.wrap = length();
    }
    if (sum[2] != 0 && range.count == 1)
      refuse("has j, which counts pieces; give their number, as in 100x1@2j");
    if (sum[2] == 0 && range.count != 1) refuse("has several pieces, so its start needs j, as in 100x1@2j");
    if (!rest_.empty() && !is_space(rest_[0]) && kItemEnds.find(rest_[0]) == kItemEnds.npos)
      refuse("goes on after its start, which is a sum such as 2048+13i or 522+4bits");
    return {range.bits, sum[0], sum[1], range.count, sum[2], range.wrap, range.phase};
  }

  std::uint32_t length() {
    const Sum sum = this->sum();
    if (sum[1] != 0 || sum[2] != 0)
      refuse(
          "has i or j in its length, which comes before the @; for one word that differs, give data0 or its "
          "like");
    if (sum[0] <= 0) refuse("has a length that is not above 0");
    return static_cast<std::uint32_t>(sum[0]);
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(quote_text(item_.substr(0, item_.find_first_of(kItemEnds))) + " " + cause);
  }

 private:
  std::string_view ahead() const {
    return rest_.substr(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
  }

  // Passes over this word if it comes next.
  bool accept(std::string_view word) {
    if (!ahead().starts_with(word)) return false;
    rest_ = ahead().substr(word.size());
    return true;
  }

  std::optional<std::int64_t> number() {
    const std::string_view text = ahead();
    const bool hex = text.size() > 2 && text.starts_with("0x") && kHexDigits.find(text[2]) != text.npos;
    std::size_t end =
        std::min(text.find_first_not_of(kHexDigits.substr(0, hex ? 16 : 10), hex ? 2 : 0), text.size());
    if (end == 0) return std::nullopt;
    // The b of a unit is no digit.
    if (hex && end > 3 &&
        (text.substr(end - 1).starts_with("bit") || text.substr(end - 1).starts_with("byte")))
      --end;
    rest_ = text.substr(end);
    return static_cast<std::int64_t>(parse_integer(text.substr(0, end), 0, kMostBits));
  }

  // A product of numbers, i or j, and a unit.
  void add_term(std::int64_t sign, Sum& sum) {
    std::int64_t value = 1;
    std::size_t variable = 0;
    std::int64_t unit = 0;
    for (bool needs_factor = true;; needs_factor = accept("*")) {
      if (const auto factor = needs_factor ? number() : std::nullopt) {
        value = std::min(value * *factor, kMostBits + 1);
      } else if (variable == 0 && (ahead().starts_with('i') || ahead().starts_with('j'))) {
        variable = accept("i") ? 1 : accept("j") ? 2 : 0;
      } else if (!needs_factor && unit == 0 && (accept("bits") || accept("bit"))) {
        unit = 1;
      } else if (!needs_factor && unit == 0 && (accept("bytes") || accept("byte"))) {
        unit = 8;
      } else if (needs_factor) {
        refuse("lacks a number");
      } else {
        break;
      }
    }
    sum[variable] += sign * value * (unit == 0 ? 8 : unit);
    if (value > kMostBits || std::abs(sum[variable]) > kMostBits) refuse("is too large");
  }

  Sum sum() {
    Sum sum{};
    for (std::int64_t sign = accept("-") ? -1 : 1; sign != 0; sign = accept("+") ? 1 : accept("-") ? -1 : 0) {
      if (sign > 0 && ahead().starts_with('(')) break;
      add_term(sign, sum);
    }
    return sum;
  }

  std::string_view rest_;
  std::string_view item_;
};

void parse_pattern(std::string_view text, Constant& constant) {
  const std::string squeezed = squeeze(text);
  constant.clears = squeezed == "none";
  if (!squeezed.starts_with("prbs")) {
    if (!constant.clears) constant.bytes = parse_bytes(text);
    return;
  }
  const std::size_t first = text.find('/');
  const std::size_t second = text.find('/', first + 1);
  constant.low_first = squeezed.starts_with("prbs_lsb/");
  if (!(squeezed.starts_with("prbs/") || constant.low_first) || second == text.npos)
    throw Error(quote_text(text) + " is not prbs/POLYNOMIAL/FIRST BITS, as in prbs/x^7+x^4+1/0x7f");
  constant.poly = parse_packed_polynomial(text.substr(first + 1, second - first - 1), 2);
  if (constant.poly < 2) throw Error(quote_text(text) + " has a polynomial of no degree");
  for (std::size_t at = second, end = 0; at != text.npos; at = end) {
    end = text.find('/', at + 1);
    (at == second ? constant.seed : constant.later_seeds.emplace_back()) =
        static_cast<std::uint32_t>(parse_integer(text.substr(at + 1, end - at - 1), 1, UINT32_MAX));
  }
}

Constant parse_constant(std::string_view text, bool is_first) {
  Constant constant;
  const std::size_t colon = text.find(':');
  if (colon == text.npos && !is_first)
    throw Error(quote_text(text) + " has no place before it; write the bytes of one pattern without commas");
  if (colon != text.npos) {
    const std::string place = squeeze(text.substr(0, colon));
    constexpr std::array<std::string_view, 4> kPlaces{"frame", "data", "ecc",
                                                      "word"};  // As in Constant::Over.
    constant.over = static_cast<Constant::Over>(std::ranges::find(kPlaces, place) - kPlaces.begin());
    if (constant.over == Constant::Over::range) {
      const Ranges ranges = place.find('@') == place.npos ? Ranges{} : parse_ranges(text.substr(0, colon));
      if (ranges.size() != 1 || !ranges[0].start)
        throw Error(quote_text(place) +
                    " is no place: write frame, data, ecc, word, or one range such as 4@0");
      constant.range = ranges[0];
    }
  }
  parse_pattern(text.substr(colon + 1), constant);
  return constant;
}

// "+13i", "-4bits*j" or "+522+4bits"; nothing for 0.
std::string signed_term(std::int64_t bits, const std::string& variable) {
  if (bits == 0) return {};
  const std::string sign = bits < 0 ? "-" : "+";
  const std::int64_t size = std::abs(bits);
  if (size % 8 == 0)
    return sign + (size == 8 && !variable.empty() ? "" : std::to_string(size / 8)) + variable;
  if (!variable.empty()) return sign + std::to_string(size) + "bits*" + variable;
  return signed_term(bits / 8 * 8, "") + sign + std::to_string(size % 8) + "bits";
}

}  // namespace

std::uint32_t parse_length(std::string_view text) {
  RangeScanner scanner(text);
  const std::uint32_t bits = scanner.length();
  if (scanner.next_item()) throw Error(quote_text(text) + " is not one length, such as 2112 or 30bits");
  return bits;
}

Ranges parse_ranges(std::string_view text) {
  Ranges ranges;
  for (RangeScanner scanner(text); scanner.next_item();) ranges.push_back(scanner.range());
  return ranges;
}

std::vector<std::uint8_t> parse_bytes(std::string_view text) {
  std::vector<std::uint8_t> bytes;
  for (std::string_view rest = text; !rest.empty();) {
    if (is_space(rest[0])) {
      rest.remove_prefix(1);
      continue;
    }
    if (rest.starts_with("0x")) rest.remove_prefix(2);
    if (rest.size() < 2 || rest.substr(0, 2).find_first_not_of(kHexDigits) != rest.npos)
      throw Error(quote_text(text) + " is not bytes of two hexadecimal digits each");
    bytes.push_back(static_cast<std::uint8_t>(16 * kHexDigits.find(rest[0]) + kHexDigits.find(rest[1])));
    rest.remove_prefix(2);
  }
  if (bytes.empty()) throw Error("the bytes are missing");
  return bytes;
}

std::vector<Constant> parse_constants(std::string_view text) {
  std::vector<Constant> constants;
  if (squeeze(text) == "none") return constants;
  while (!text.empty()) {
    // A long pattern may go on over several lines, which have no colon.
    std::size_t end = std::min(text.find_first_of(",;"), text.size());
    const std::size_t first_line = std::min(text.find('\n', text.find_first_not_of(kSpaces)), end);
    const std::size_t colon = text.substr(0, end).find(':', first_line);
    if (colon != text.npos) end = text.rfind('\n', colon);
    constants.push_back(parse_constant(text.substr(0, end), constants.empty()));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return constants;
}

std::string format_length(std::uint32_t bits) {
  return bits % 8 == 0 ? std::to_string(bits / 8) : std::to_string(bits) + "bits";
}

std::string format_ranges(const Ranges& ranges) {
  std::string text;
  for (const Range& range : ranges) {
    if (!text.empty()) text += ',';
    if (range.count != 1) text += std::to_string(range.count) + "x";
    std::string steps = signed_term(range.phase, "") + signed_term(range.word_step, "i") +
                        signed_term(range.count == 1 ? 0 : range.step, "j");
    if (range.wrap != 0) {
      steps = "+(" + (steps.empty() ? "0" : steps.substr(steps[0] == '+' ? 1 : 0)) + ")%" +
              format_length(static_cast<std::uint32_t>(range.wrap));
    }
    std::string start = signed_term(range.start.value_or(0), "") + steps;
    if (start.starts_with('+')) start.erase(0, 1);
    text += format_length(range.bits) + "@" + (!range.start ? "zeros" : start.empty() ? "0" : start);
  }
  return text;
}

std::string format_bytes(const std::vector<std::uint8_t>& bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes) (text += kHexDigits[byte >> 4]) += kHexDigits[byte & 15];
  return text;
}

std::string format_constants(const std::vector<Constant>& constants) {
  std::string text;
  for (const Constant& constant : constants) {
    if (!text.empty()) text += ',';
    if (constant.over == Constant::Over::range) text += format_ranges({constant.range}) + ":";
    if (constant.over == Constant::Over::data) text += "data:";
    if (constant.over == Constant::Over::ecc) text += "ecc:";
    if (constant.over == Constant::Over::word) text += "word:";
    if (constant.over == Constant::Over::frame && (!text.empty() || constant.clears)) text += "frame:";
    if (constant.poly == 0) {
      text += constant.clears ? "none" : format_bytes(constant.bytes);
      continue;
    }
    text += (constant.low_first ? "prbs_lsb/" : "prbs/") + format_digits(2, constant.poly) + "/" +
            format_digits(2, constant.seed);
    for (const std::uint32_t seed : constant.later_seeds) text += "/" + format_digits(2, seed);
  }
  return text;
}

}  // namespace alternant::detail
