// Checks a layout against its code and against itself, and sorts its words into groups.
#include <algorithm>
#include <set>

#include "lib/frames/resolved_layout.hpp"

namespace alternant::detail {
namespace {

using std::to_string;

std::string part_text(const Layout& layout, const char* part, std::size_t word) {
  return layout.words == 1 ? part : std::string("the ") + part + " of word " + to_string(word);
}

class LayoutChecker {
 public:
  LayoutChecker(const Code& code, const Layout& layout) : code_(code), layout_(layout) {}

  ResolvedLayout run() {
    // A word with ranges of its own is a group alone, and the words between such make one group.
    std::set<std::size_t> starts{0, layout_.words};
    for (const auto& [name, own] : {std::pair{"data", &layout_.data_of}, {"ecc", &layout_.ecc_of}}) {
      for (const auto& [word, ranges] : *own) {
        if (word >= layout_.words)
          throw Error(name + to_string(word) + " names no word: they are 0 to " +
                      to_string(layout_.words - 1));
        starts.insert({word, word + std::size_t{1}});
      }
    }
    if (layout_.integer_bytes != 1 && layout_.integer_bytes != 2 && layout_.integer_bytes != 4)
      throw Error("an integer has 1, 2 or 4 bytes");
    if (layout_.frame_bits % (8 * layout_.integer_bytes) != 0 && layout_.integer_bytes > 1)
      throw Error("a frame of " + length_text(layout_.frame_bits) + " is no whole number of integers");
    if (wraps(layout_.data) || wraps(layout_.ecc) || layout_.integer_bytes > 1) {
      if (layout_.words > kMostWrappedWords)
        throw Error("integers, and places that wrap, allow " + to_string(kMostWrappedWords) +
                    " words at most");
      for (std::size_t word = 0; word < layout_.words; ++word) starts.insert(word);
    }
    for (auto at = starts.begin(); *at < layout_.words; ++at) add_group(*at, *std::next(at));

    resolved_.frame_bits = layout_.frame_bits != 0 ? layout_.frame_bits : end_of_words();
    if (resolved_.frame_bits > kMaxFrameBits) throw Error("the frame is longer than the limit of 2 MiB");
    claim_bits();
    return std::move(resolved_);
  }

 private:
  static constexpr std::size_t kMostWrappedWords = 4096;
  static bool wraps(const Ranges& ranges) { return std::ranges::any_of(ranges, &Range::wrap); }

  Ranges ranges_of(const char* name, const Ranges& usual, const std::map<std::uint32_t, Ranges>& own,
                   std::size_t word) const {
    const auto found = own.find(static_cast<std::uint32_t>(word));
    const Ranges& ranges = found == own.end() ? usual : found->second;
    const std::string what = part_text(layout_, name, word);
    if (ranges.empty()) throw Error(what + " has no place; give both data and ecc, or neither");
    for (const Range& range : ranges) {
      if (range.start && range.word_step != 0 && layout_.words == 1)
        throw Error(what + " has i, the word's number, but the frame has one word; give words");
      if (range.start) require_inside(range, word, kMaxFrameBits, what);
      if (total_bits({range}) == 0 || total_bits({range}) > kMaxFrameBits)
        throw Error(what + " has a range that is empty, or longer than any frame");
    }
    return unwrapped(ranges, word);
  }

  void check_data(const Part& data, std::size_t word) const {
    const std::string what = part_text(layout_, "data", word);
    std::uint64_t bits = 0;
    const auto require_whole_symbols = [&](const char* where) {
      if (bits % data.width == 0) return;
      throw Error(what + " has " + length_text(bits) + where + ", which is no whole number of symbols of " +
                  to_string(data.width) + " bits");
    };
    for (const Range& range : data.ranges) {
      if (!range.start) require_whole_symbols(" before its zeros");
      bits += total_bits({range});
      if (!range.start) require_whole_symbols(" with its zeros");
    }
    require_whole_symbols("");
    if (std::ranges::none_of(data.ranges, [](const Range& range) { return range.start.has_value(); }))
      throw Error(what + " is only zeros");
    if (bits > code_.k() * data.width) {
      throw Error(what + " has " + length_text(bits) + ", but the code's k=" + to_string(code_.k()) +
                  " holds only " + length_text(code_.k() * data.width));
    }
  }

  void add_group(std::size_t first, std::size_t end) {
    WordGroup group{.first = first,
                    .count = end - first,
                    .data = {ranges_of("data", layout_.data, layout_.data_of, first), layout_.data_width,
                             layout_.reverse_data},
                    .ecc = {ranges_of("ecc", layout_.ecc, layout_.ecc_of, first), layout_.ecc_width,
                            layout_.reverse_ecc}};
    check_data(group.data, first);

    const std::string what = part_text(layout_, "ecc", first);
    if (std::ranges::any_of(group.ecc.ranges, [](const Range& range) { return !range.start; }))
      throw Error(what + " cannot be zeros; for parity that is not sent, give the code's punctured");
    // The parity may be padded to a whole byte, or to the length that parity=linux stores.
    const std::uint64_t given = total_bits(group.ecc.ranges);
    const std::uint64_t needed = (code_.n() - code_.k()) * group.ecc.width;
    if (given < needed ||
        given > std::max<std::uint64_t>(needed + 7, code_.q() == 2 ? 8 * code_.parity_bytes() : 0))
      throw Error(what + " has " + length_text(given) + ", but the code's parity takes " +
                  length_text(needed) + " at t=" + to_string(code_.t()) +
                  ", m=" + to_string(code_.field().m()));
    group.padding = split_off(group.ecc.ranges, needed);
    for (Ranges* ranges : {&group.data.ranges, &group.ecc.ranges, &group.padding}) {
      if (layout_.integer_bytes > 1) *ranges = through_integers(*ranges, first, layout_.integer_bytes);
    }
    resolved_.groups.push_back(std::move(group));
  }

  template <std::invocable<const Ranges&, const char*, std::size_t> Visit>
  void for_each_part(Visit visit) const {
    for (const WordGroup& group : resolved_.groups) {
      for (std::size_t word = group.first; word < group.first + group.count; ++word) {
        visit(group.data.ranges, "data", word);
        visit(group.ecc.ranges, "ecc", word);
        visit(group.padding, "ecc", word);
      }
    }
  }

  std::size_t end_of_words() const {
    std::int64_t end = 1;
    for_each_part([&](const Ranges& ranges, const char*, std::size_t word) {
      for (const Range& range : ranges) {
        for (const std::size_t piece : {std::uint32_t{0}, range.count - 1})
          end = std::max(end, range.start ? piece_start(range, word, piece) + range.bits : 0);
      }
    });
    if (layout_.integer_bytes > 1) end = ((end - 1) | (8 * layout_.integer_bytes - 1)) + 1;
    return static_cast<std::size_t>(std::min(end, kMaxFrameBits + 1));
  }

  [[noreturn]] void refuse_overlap(const std::string& later, std::size_t bit) const {
    std::string earlier = bit < 8 * layout_.marker.size() ? "the marker" : "";
    for_each_part([&](const Ranges& ranges, const char* name, std::size_t word) {
      if (!earlier.empty()) return;
      for_each_bit(ranges, word, [&](std::size_t other) {
        if (other == bit) earlier = part_text(layout_, name, word);
      });
    });
    // The same part of two words overlaps, which usually means that a range lacks its i.
    const bool lacks_step = layout_.words > 1 && earlier != later &&
                            earlier.starts_with(later.substr(0, 7)) &&
                            (layout_.data.empty() || layout_.data[0].word_step == 0 || layout_.ecc.empty() ||
                             layout_.ecc[0].word_step == 0);
    throw Error(later + " overlaps " + (earlier == later ? "itself" : earlier) + " at " +
                place_text(static_cast<std::int64_t>(bit)) +
                (lacks_step ? "; a place moves with its word's number i, as in 512@528i" : ""));
  }

  // Refuses any bit that is used twice, and collects the bits of data as the frame's message.
  void claim_bits() {
    const std::size_t marker = 8 * layout_.marker.size();
    if (marker > resolved_.frame_bits) throw Error("the marker is longer than the frame");
    std::vector<bool> taken(resolved_.frame_bits);
    std::vector<bool> is_data(resolved_.frame_bits);
    std::fill_n(taken.begin(), marker, true);
    for_each_part([&](const Ranges& ranges, const char* name, std::size_t word) {
      const std::string what = part_text(layout_, name, word);
      for (const Range& range : ranges) {
        if (range.start) require_inside(range, word, resolved_.frame_bits, what);
      }
      for_each_bit(ranges, word, [&](std::size_t bit) {
        if (taken[bit]) refuse_overlap(what, bit);
        taken[bit] = true;
        is_data[bit] = name[0] == 'd';
      });
    });
    for (std::size_t bit = 0; bit < is_data.size(); ++bit) {
      if (!is_data[bit]) continue;
      if (bit == 0 || !is_data[bit - 1]) resolved_.message.push_back({0, static_cast<std::int64_t>(bit)});
      ++resolved_.message.back().bits;
    }
  }

  const Code& code_;
  const Layout& layout_;
  ResolvedLayout resolved_;
};

}  // namespace

ResolvedLayout check_layout(const Code& code, const Layout& layout) {
  return LayoutChecker(code, layout).run();
}

}  // namespace alternant::detail
