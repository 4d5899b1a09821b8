// Cuts text into terms, and packed bits into elements.
#include "sequences/terms.hpp"

#include "sequences/elements.hpp"
#include "support/lines.hpp"
#include "support/message.hpp"

#include <algorithm>
#include <functional>

namespace alternant::tool {
namespace {

constexpr std::size_t kMaxBytes = std::size_t{1} << 28;  // Of a line, or of packed bits.
constexpr std::size_t kMaxTerms = 100'000'000;

using TakeTerm = std::function<void(std::string_view)>;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_mark(char c) { return c == ',' || c == ';'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

// A term runs to the next separator, but an operator with a blank on each side, as in `2a + 1`, joins its
// neighbours.
std::size_t term_end(std::string_view line, std::size_t at) {
  while (at < line.size() && !is_mark(line[at])) {
    if (!is_blank(line[at])) {
      ++at;
    } else if (at + 2 < line.size() && is_blank(line[at + 2]) &&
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
  TermReader(Input& input, TakeTerm take) : lines_(input, kMaxBytes), take_(std::move(take)) {}

  void read() {
    // A list may be pasted with its brackets.
    constexpr std::string_view kOpening = "([{";
    constexpr std::string_view kClosing = ")]}";
    std::size_t bracket = kOpening.npos;
    for (bool first = true; auto line = lines_.next(); first = false) {
      if (first && (bracket = kOpening.find(line->front())) != kOpening.npos) line->remove_prefix(1);
      if (bracket != kOpening.npos && line->ends_with(kClosing[bracket])) {
        line->remove_suffix(1);
        bracket = kOpening.npos;
      }
      read_line(*line);
    }
  }

  // As a spreadsheet in much of Europe saves decimals.
  bool may_have_decimal_commas() const { return semicolons_ && tight_commas_; }

 private:
  void read_line(std::string_view line) {
    std::size_t marks = 0;
    bool started = false;
    for (std::size_t at = 0; at < line.size();) {
      if (is_blank(line[at]) || is_mark(line[at])) {
        semicolons_ |= line[at] == ';';
        tight_commas_ |= line[at] == ',' && at > 0 && is_digit(line[at - 1]) && at + 1 < line.size() &&
                         is_digit(line[at + 1]);
        marks += is_mark(line[at++]) ? 1 : 0;
        continue;
      }
      const std::size_t end = term_end(line, at);
      std::string_view term = line.substr(at, end - at);
      // Skipping an empty cell would move every later term.
      if (marks > (started ? 1U : 0U)) fail(lines_.place(), ": a term is missing before ", quote_text(term));
      if (term.size() > 2 && (term[0] == '"' || term[0] == '\'') && term.back() == term[0])
        term = term.substr(1, term.size() - 2);
      try {
        take_(term);
      } catch (const Error& error) {
        const bool binary =
            std::ranges::any_of(line, [](char c) { return static_cast<unsigned char>(c) < '\t'; });
        fail(lines_.place(), ": bad term ", quote_text(term), ": ", error.what(),
             binary ? "; for packed bits add --format raw" : "");
      }
      at = end;
      marks = 0;
      started = true;
    }
  }

  LineReader lines_;
  TakeTerm take_;
  bool semicolons_ = false;
  bool tight_commas_ = false;
};

void check_count(const Input& input, std::size_t count) {
  if (count > kMaxTerms) fail(input.name(), " has more than the limit of ", kMaxTerms, " terms");
}

}  // namespace

Option field_option() {
  return {.name = "--field",
          .value = "F",
          .help = "Q, a prime of any size, or p^m:POLY such as 2^8:0x11d or 5^2:x^2+4x+2"};
}

Option term_format_option() {
  return {.name = "--format",
          .help = "Typed terms, or packed bits with the top bit first and m to a term of GF(2^m)",
          .choices = {"text", "raw"},
          .fallback = "text"};
}

Option reduce_option() {
  return {.name = "--reduce", .help = "Take integers modulo p, where they would be refused as too large"};
}

TermFormat term_format(const Arguments& arguments) {
  return {arguments.text("--format") == "raw", arguments.has("--reduce")};
}

std::unique_ptr<Sequence> read_sequence(Input& input, const NamedField& field, TermFormat format) {
  if (format.reduce && field.is_rational()) fail("--reduce needs a finite field");
  std::unique_ptr<Sequence> sequence =
      (field.words ? make_word_sequence : make_big_sequence)(field, format.reduce);
  if (format.raw || field.is_binary()) {
    if (!field.words || field.words->p() != 2) fail("--format raw reads bits, so it needs --field 2 or 2^m");
    const std::uint32_t m = field.words->m();
    const PackedBits bits = read_bits(input, format);
    if (bits.count % m >= 8) fail(input.name(), " ends within a term of ", m, " bits");
    check_count(input, bits.count / m);
    sequence->set_packed(bits);
  } else {
    TermReader reader(input, [&](std::string_view term) {
      check_count(input, sequence->size() + 1);
      sequence->push_text(term);
    });
    reader.read();
    if (field.is_rational() && reader.may_have_decimal_commas()) {
      report("warning: a comma separates terms, so 0,5 was read as two; write a half as 0.5 or 1/2");
    }
  }
  if (sequence->size() == 0) fail(input.name(), " has no terms");
  return sequence;
}

PackedBits read_bits(Input& input, TermFormat format) {
  PackedBits bits;
  if (format.raw) {
    const std::string bytes = input.read_all(kMaxBytes);
    return {{bytes.begin(), bytes.end()}, 8 * bytes.size()};
  }
  const auto push = [&](std::uint64_t bit) {
    if (bits.count % 8 == 0) bits.bytes.push_back(0);
    bits.bytes.back() |= static_cast<std::uint8_t>(bit << (7 - bits.count++ % 8));
  };
  const ExtensionField field(2, 1);
  TermReader(input, [&](std::string_view term) {
    if (bits.bytes.size() > kMaxBytes) fail("there are more than ", byte_size(kMaxBytes), " of bits");
    // A term may be a run of bits, unless terms are integers to reduce.
    if (format.reduce || term == "-1") return push(parse_element(field, term, format.reduce));
    for (const char c : term) {
      if (c != '0' && c != '1')
        fail("over GF(2) write 0, 1 or a run of them; --reduce takes integers modulo 2");
      push(static_cast<std::uint64_t>(c - '0'));
    }
  }).read();
  return bits;
}

}  // namespace alternant::tool
