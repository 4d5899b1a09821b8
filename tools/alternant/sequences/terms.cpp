// Cuts text into terms, and packed bits into elements.
#include "sequences/terms.hpp"

#include "common/lines.hpp"
#include "common/message.hpp"
#include "sequences/ambiguities.hpp"
#include "sequences/elements.hpp"
#include "stream/text.hpp"
#include "support/strings.hpp"

#include <algorithm>
#include <functional>

namespace alternant::tool {
namespace {

constexpr std::size_t kMaxBytes = std::size_t{1} << 28;  // Of a line, or of packed bits.
// Each takes the room of some ten words, and far longer to read.
constexpr std::size_t kMaxBigTerms = 2'000'000;

using TermHandler = std::function<void(std::string_view)>;
using Check = std::function<void()>;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_mark(char c) { return c == ',' || c == ';'; }

// A term runs to the next separator, but an operator with a blank on each side, as in `2a + 1`, joins its
// neighbours.
std::size_t term_end(std::string_view line, std::size_t at) {
  while (at < line.size() && !is_mark(line[at])) {
    if (!is_blank(line[at])) {
      ++at;
    } else if (at + 2 < line.size() && line[at] == ' ' && line[at + 2] == ' ' &&
               std::string_view("+-*/^").find(line[at + 1]) != line.npos) {
      at += 3;
    } else {
      break;
    }
  }
  return at;
}

class TermReader {
 public:
  /// `check` runs after each term. Its errors, unlike those of `handle_term`, are not blamed on the term.
  TermReader(Input& input, TermHandler handle_term, Check check)
      : input_(input),
        lines_(input, kMaxBytes),
        handle_term_(std::move(handle_term)),
        check_(std::move(check)) {}

  void read(bool runs_of_bits) {
    // A list may be pasted with its brackets. It then comes from a program and not from a spreadsheet.
    constexpr std::string_view kOpening = "([{";
    constexpr std::string_view kClosing = ")]}";
    std::size_t bracket = kOpening.npos;
    for (bool first = true; auto line = lines_.next(); first = false) {
      const std::string_view bare = trim(*line, " \t");
      if (first && (bracket = kOpening.find(bare.front())) != kOpening.npos) line = bare.substr(1);
      const bool bracketed = bracket != kOpening.npos;
      if (bracketed && bare.ends_with(kClosing[bracket])) {
        line = line->substr(0, line->rfind(kClosing[bracket]));
        bracket = kOpening.npos;
      }
      const Row row = read_line(*line);
      if (bracketed || row.terms == 0) continue;
      edges_.add_row(row);
      if (!runs_of_bits || line->find(',') != line->npos) numbers_.add_line(*line, row.line);
    }
    for (const std::optional<Doubt>& doubt : {edges_.doubt(), numbers_.doubt()}) {
      if (doubt) fail("{}, line {}: {}", input_.name(), doubt->line, doubt->cause);
    }
  }

 private:
  Row read_line(std::string_view line) {
    Row row{.line = lines_.number()};
    // Since the last term. Beside a mark, tabs are only blanks.
    std::size_t marks = 0;
    std::size_t tabs = 0;
    for (std::size_t at = 0; at < line.size();) {
      if (is_blank(line[at]) || is_mark(line[at])) {
        tabs += line[at] == '\t' ? 1 : 0;
        marks += is_mark(line[at++]) ? 1 : 0;
        continue;
      }
      const std::string_view term = line.substr(at, term_end(line, at) - at);
      // Skipping an empty cell would move every later term.
      if (row.terms == 0 ? marks > 0 : (marks > 0 ? marks : tabs) > 1)
        fail("{}: a term is missing before {}, where a cell is empty", lines_.place(), quote_text(term));
      if (row.terms == 0) row.leading_tabs = tabs;
      row.tabbed |= row.terms > 0 && marks == 0 && tabs > 0;
      add_term(term, line);
      ++row.terms;
      at += term.size();
      marks = tabs = 0;
    }
    row.trailing = marks > 0 ? marks : tabs;
    return row;
  }

  void add_term(std::string_view term, std::string_view line) {
    if (term.size() > 2 && (term[0] == '"' || term[0] == '\'') && term.back() == term[0])
      term = term.substr(1, term.size() - 2);
    try {
      handle_term_(term);
    } catch (const Error& error) {
      const bool binary =
          std::ranges::any_of(line, [](char c) { return static_cast<unsigned char>(c) < '\t'; });
      fail("{}: bad term {}: {}{}", lines_.place(), quote_text(term), error.what(),
           binary ? "; for packed bits add --format raw" : "");
    }
    check_();
  }

  Input& input_;
  LineReader lines_;
  TermHandler handle_term_;
  Check check_;
  EmptyEdges edges_;
  SplitNumbers numbers_;
};

void check_count(const Input& input, std::size_t count, const TermLimit& limit) {
  if (count > limit.most) fail("{} has more than {} terms, {}", input.name(), limit.most, limit.reason);
}

// The address that starts each line of a hex dump is wider than the numbers after it, or ends in a colon.
bool starts_with_address(std::string_view line) {
  line = trim(line, " \t");
  const std::string_view first = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trim(line.substr(first.size()), " \t");
  const std::size_t second = rest.find_first_of(" \t");
  if (rest.empty() || first.find_first_not_of("0123456789abcdefABCDEFx") < first.size() - 1) return false;
  return first.ends_with(':') || (first.size() >= 4 && second != rest.npos && second + 2 <= first.size());
}

void read_hex(Input& input, std::vector<std::uint8_t>& bytes, const Check& check) {
  LineReader lines(input, kMaxBytes);
  std::vector<Unit> units;
  while (const auto line = lines.next()) {
    try {
      if (starts_with_address(*line))
        fail("it seems to start with an address; give the bytes alone, as xxd -p does");
      parse_hex_bytes(*line, units);
    } catch (const Error& error) {
      fail("{}: {}", lines.place(), error.what());
    }
    for (const Unit unit : units) bytes.push_back(static_cast<std::uint8_t>(unit));
    check();
  }
}

// A term may be a run of bits, unless terms are integers to reduce.
void push_bits(const ExtensionField& field, std::string_view term, bool reduce, PackedBits& bits) {
  const auto push = [&](std::uint64_t bit) {
    if (bits.count % 8 == 0) bits.bytes.push_back(0);
    bits.bytes.back() |= static_cast<std::uint8_t>(bit << (7 - bits.count++ % 8));
  };
  if (reduce || term == "-1") return push(parse_element(field, term, reduce));
  for (const char c : term) {
    if (c != '0' && c != '1')
      fail(
          "over GF(2) write 0, 1 or a run of them; --reduce takes integers modulo 2, and --format hex bytes");
    push(static_cast<std::uint64_t>(c - '0'));
  }
}

std::uint8_t reversed(std::uint8_t byte) {
  unsigned result = 0;
  for (int i = 0; i < 8; ++i) result = result << 1 | (byte >> i & 1U);
  return static_cast<std::uint8_t>(result);
}

PackedBits read_bits(Input& input, TermFormat format, std::size_t term_bits, const TermLimit& limit) {
  PackedBits bits;
  const auto check = [&] {
    if (format.packed()) bits.count = 8 * bits.bytes.size();
    check_count(input, bits.count / term_bits, limit);
  };
  if (format.kind == TermFormat::Kind::raw) {
    std::vector<std::uint8_t> block(65536);
    while (const std::size_t count = input.read_some(block)) {
      bits.bytes.insert(bits.bytes.end(), block.data(), block.data() + count);
      check();
    }
  } else if (format.kind == TermFormat::Kind::hex) {
    read_hex(input, bits.bytes, check);
  } else {
    const ExtensionField field(2, 1);
    TermReader(
        input, [&](std::string_view term) { push_bits(field, term, format.reduce, bits); }, check)
        .read(true);
  }
  if (format.lsb_first) std::ranges::transform(bits.bytes, bits.bytes.begin(), reversed);
  return bits;
}

}  // namespace

Option field_option() {
  return {.name = "--field",
          .value = "F",
          .help =
              "The arithmetic of the terms: Q for fractions, a prime of any size to work modulo it, or "
              "p^m:POLY such as 2^8:0x11d or 5^2:x^2+4x+2"};
}

Option term_format_option() {
  return {.name = "--format",
          .help =
              "How terms are written: as text, or as bits packed in raw or hex bytes, with m bits to a term "
              "of GF(2^m)",
          .choices = {"text", "raw", "hex"},
          .default_value = "text"};
}

Option bit_order_option() {
  return {.name = "--bits",
          .help = "Which bit comes first in a packed byte, and in a term",
          .choices = {"msb", "lsb"},
          .default_value = "msb"};
}

Option reduce_option() {
  return {.name = "--reduce", .help = "Take integers modulo p, where they would be refused as too large"};
}

TermFormat term_format(const Arguments& arguments) {
  TermFormat format{.lsb_first = arguments.text("--bits") == "lsb", .reduce = arguments.has("--reduce")};
  if (arguments.text("--format") == "raw") format.kind = TermFormat::Kind::raw;
  if (arguments.text("--format") == "hex") format.kind = TermFormat::Kind::hex;
  if (arguments.has("--bits") && !format.packed())
    fail("--bits is the order within bytes; add --format hex or raw");
  return format;
}

std::unique_ptr<Sequence> read_sequence(Input& input, const NamedField& field, TermFormat format,
                                        TermLimit limit) {
  if (format.reduce && field.is_rational()) fail("--reduce needs a finite field");
  if (!field.words && limit.most > kMaxBigTerms)
    limit = {kMaxBigTerms, "which is the limit for Q and primes past 2^64"};
  std::unique_ptr<Sequence> sequence =
      (field.words ? make_word_sequence : make_big_sequence)(field, format.reduce);
  if (format.packed() || field.is_binary()) {
    if (!field.words || field.words->p() != 2)
      fail("--format raw and hex read bits, so they need --field 2 or 2^m");
    const std::uint32_t m = field.words->m();
    const PackedBits bits = read_bits(input, format, m, limit);
    if (bits.count % m >= 8) fail("{} ends within a term of {} bits", input.name(), m);
    sequence->set_packed(bits, format.lsb_first);
  } else {
    TermReader(
        input, [&](std::string_view term) { sequence->push_text(term); },
        [&] { check_count(input, sequence->size(), limit); })
        .read(false);
  }
  if (sequence->size() == 0) fail("{} has no terms", input.name());
  return sequence;
}

PackedBits read_bits(Input& input, TermFormat format) {
  return read_bits(input, format, 1, {.most = 8 * kMaxBytes});
}

}  // namespace alternant::tool
