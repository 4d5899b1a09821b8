// Reads LLRs and slices them.
#include "stream/llrs.hpp"

#include "common/message.hpp"
#include "common/real.hpp"
#include "stream/text.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

namespace alternant::tool {
namespace {

constexpr std::size_t kMaxLlrs = std::size_t{1} << 20;

double parse_llr(std::string_view token, std::size_t index) {
  if (token == "?") return 0;
  const std::string_view number = token.substr(token.starts_with('+') && !token.starts_with("+-") ? 1 : 0);
  double value = 0;
  const auto parsed = read_real(number, value);
  if (parsed.ec == std::errc::result_out_of_range)
    fail("LLR {} is {}, beyond the range of a double; write inf or 0", index + 1, quote_text(token));
  if (parsed.ptr != number.data() + number.size() || parsed.ec != std::errc{}) {
    fail("LLR {} is {}, not a decimal number; write one such as -1.5, or 0 for a bit that is unknown",
         index + 1, quote_text(token));
  }
  if (std::isnan(value)) fail("LLR {} is NaN; write 0 for a bit that is unknown", index + 1);
  return value;
}

/// Their scale means nothing, so LLRs that do not fit a float are scaled until they do. If they lie too far
/// apart for that, the gaps between their sizes shrink: past a float's precision, a wider one changes no sum.
void fit_to_floats(std::span<const double> values, Llrs& llrs) {
  using Float = std::numeric_limits<float>;
  const auto has_size = [](double value) { return value != 0 && std::isfinite(value); };
  const auto fits = [&](double value) {
    return !has_size(value) || (std::abs(value) >= Float::min() && std::abs(value) <= Float::max());
  };
  std::map<int, int, std::greater<>> new_exponents;
  if (!std::ranges::all_of(values, fits)) {
    for (const double value : values) {
      if (has_size(value)) new_exponents[std::ilogb(value)] = 0;
    }
  }
  int last = new_exponents.empty() ? 0 : new_exponents.begin()->first;
  int fitted = Float::max_exponent - 2;
  for (auto& [exponent, new_exponent] : new_exponents) {
    fitted -= std::min(std::exchange(last, exponent) - exponent, 2 * Float::digits);
    new_exponent = std::max(fitted, Float::min_exponent);
  }
  llrs.clear();
  for (const double value : values) {
    const bool moves = !new_exponents.empty() && has_size(value);
    llrs.push_back(static_cast<float>(
        moves ? std::ldexp(value, new_exponents[std::ilogb(value)] - std::ilogb(value)) : value));
  }
}

/// The LLRs of a line of text. A plain word's padding has none.
std::size_t llrs_in_line(const StreamForm& form) {
  return form.plain ? form.words() * form.code().n() * std::countr_zero(form.code().q())
                    : form.framing.frame_bits();
}

/// Moves the stream's LLRs apart to where their bits lie in the frame.
void spread(const StreamForm& form, Llrs& llrs) {
  const Framing& framing = form.framing;
  std::size_t unplaced = llrs.size();
  llrs.resize(8 * framing.frame_bytes());
  if (!form.plain || (form.code().q() == 2 && form.format == Format::raw)) return;
  for (std::size_t bit = llrs.size(); bit-- > 0;)
    llrs[bit] = (framing.used_in_frame()[bit / 8] & framing.bit_in_byte(bit)) != 0 ? llrs[--unplaced] : 0;
  // A symbol's top bit comes first in the stream, and last in a unit of two bytes.
  for (float* unit = llrs.data(); form.unit_bits == 16 && unit < llrs.data() + llrs.size(); unit += 16)
    std::reverse(unit, unit + form.value_bits());
}

}  // namespace

void check_soft_form(const StreamForm& form) {
  if (!std::has_single_bit(form.code().q())) {
    fail(
        "--soft takes an LLR for each bit, but the {} symbols of this code are not made of bits; mark "
        "doubtful ones with ?",
        form.code().q());
  }
  const std::size_t llrs = form.bytes(Content::llrs) / sizeof(float);
  if (llrs <= kMaxLlrs) return;
  if (!form.plain) fail("the frame is longer than the limit of {} LLRs", kMaxLlrs);
  fail("--interleave {} makes a frame longer than the limit of {} LLRs; this code allows up to {}",
       form.words(), kMaxLlrs, kMaxLlrs / (llrs / form.words()));
}

void parse_llrs(const StreamForm& form, std::string_view line, Llrs& llrs) {
  const std::size_t expected = llrs_in_line(form);
  std::vector<double> values;
  values.reserve(expected);
  std::size_t count = 0;
  for (auto at = line.begin(); (at = std::find_if_not(at, line.end(), is_separator)) != line.end(); ++count) {
    const auto start = std::exchange(at, std::find_if(at, line.end(), is_separator));
    const double llr = parse_llr({start, at}, count);
    // Brackets are separators, but a spreadsheet may have meant these as a sign.
    if (start != line.begin() && start[-1] == '(' && at != line.end() && *at == ')')
      fail("LLR {} is in round brackets; write a negative one with a minus sign", count + 1);
    if (count < expected) values.push_back(llr);
  }
  if (count != expected) {
    const bool decimal_commas =
        count > expected && line.find(',') != line.npos && line.find('.') == line.npos;
    fail("{}, but a {} has {} bits; {}", plural(count, "LLR"),
         form.words() > 1 || !form.plain ? "frame" : "word", expected,
         decimal_commas ? "write fractions with a point, not a comma"
                        : "give one for each bit, and check the code and --interleave");
  }
  fit_to_floats(values, llrs);
  spread(form, llrs);
}

void unpack_floats(std::span<const std::uint8_t> bytes, std::vector<float>& values) {
  values.resize(bytes.size() / sizeof(float));
  const std::uint8_t* b = bytes.data();
  for (float& value : values) {
    value = std::bit_cast<float>(b[0] | b[1] << 8 | b[2] << 16 | std::uint32_t{b[3]} << 24);
    b += sizeof(float);
  }
}

void unpack_llrs(const StreamForm& form, std::span<const std::uint8_t> bytes, Llrs& llrs) {
  // Text reads as small positive floats, and so as the codeword of zeros.
  constexpr std::string_view kDecimals = "0123456789+-.eE,; \t\r\n";
  if (std::ranges::all_of(bytes, [&](char byte) { return kDecimals.find(byte) != kDecimals.npos; }))
    fail("this is text, but raw LLRs are 32-bit floats; add --format dec");
  unpack_floats(bytes, llrs);
  for (std::size_t i = 0; i < llrs.size(); ++i) {
    if (std::isnan(llrs[i]))
      fail("LLR {} is NaN; raw LLRs are 32-bit floats, and 0 is a bit that is unknown", i + 1);
  }
  spread(form, llrs);
}

void mark_unknown(const StreamForm& form, std::span<const float> llrs, std::vector<std::uint8_t>& flags) {
  if (std::ranges::count(llrs, 0.0F) == 0) return;
  flags.resize(llrs.size() / 8);
  for (std::size_t bit = 0; bit < llrs.size(); ++bit) {
    if (llrs[bit] == 0) flags[bit / 8] |= form.framing.bit_in_byte(bit);
  }
}

}  // namespace alternant::tool
