// Moves words between a frame and the form that the decoder takes, in two steps:
//
//     frame    │ │▒▒▒▒▒▒│ │▒▒▒│    │▒▒│     a part's ranges are joined into one string of bits,
//     string     │▒▒▒▒▒▒▒▒▒│000│▒▒│         with its unsent zeros,
//     word     │00│▒▒│▒▒│▒▒│▒▒│00│▒▒│       and that is cut into symbols
//
// Where the string already is the word's form, as for bytes and for bits, it is joined in place. All the
// words of a frame come out at one length, so that they make one batch.
#pragma once

#include <array>

#include "lib/frames/resolved_layout.hpp"
#include "lib/kernels/kernels.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

class Placement {
 public:
  // The bits that a unit has beyond its symbol. The decoder refuses a word in which one that is read is set.
  enum class SpareBits { ignored, read };
  // The description and the form must outlive this. Throws Error if the frame's words would take too much
  // memory.
  Placement(const Description& code, const WordForm& form, const Kernels& kernels,
            const ResolvedLayout& resolved, SpareBits spare);

  std::size_t word_bytes() const { return word_bytes_; }
  std::size_t scratch_bytes() const { return scratch_bytes_; }

  enum class Content { symbols, flags };
  enum class Parts { both, only_data, only_parity };
  // Copies a word out of the frame. What the frame does not store becomes the symbol that shortens a word, or
  // zero in a frame of erasure flags.
  void gather(const std::uint8_t* frame, std::size_t word, std::uint8_t* to, std::uint8_t* scratch,
              Content content = Content::symbols, Parts parts = Parts::both) const;
  // Copies it back.
  void scatter(const std::uint8_t* from, std::size_t word, std::uint8_t* frame, std::uint8_t* scratch,
               Parts parts = Parts::both) const;
  // The same for `count` words of a frame, which follow each other in the decoder's form. Words that are
  // interleaved bit by bit are transposed, many at once.
  void gather_many(const std::uint8_t* frame, std::size_t first, std::size_t count, std::uint8_t* to,
                   std::uint8_t* scratch, Parts parts = Parts::both) const;
  void scatter_many(const std::uint8_t* from, std::size_t first, std::size_t count, std::uint8_t* frame,
                    std::uint8_t* scratch, Parts parts) const;
  struct Run {
    std::size_t start;
    std::size_t bytes;
  };
  // Where a part of a word lies, if the frame holds it in the decoder's form and it needs no copy.
  std::optional<Run> in_place(std::size_t word, Part::Kind part) const;
  // Some bytes that hold nothing but the word's first bits of data. There may be none.
  std::span<const std::uint8_t> leading_bytes(const std::uint8_t* frame, std::size_t word) const;

  // Takes errors off a word where it lies. Their positions count from the code's `origin`. Returns false, and
  // writes nothing, if one is in something that the frame does not store.
  bool subtract(std::uint8_t* frame, std::size_t word, std::ptrdiff_t origin, const Result& errors) const;
  // Turns such positions into indices among the symbols that are stored.
  void to_indices(std::size_t word, std::ptrdiff_t origin, std::span<std::uint32_t> positions) const;
  // For each word that has no message in the frame, makes the byte before the parity zero, even where
  // shortening would make it ones.
  void clear_empty_messages();

  // Single symbols, by their index among those that are stored.
  std::span<const std::uint32_t> positions(std::size_t word) const { return group_of(word).positions; }
  std::size_t symbol_bits(std::size_t word, std::size_t index) const;
  std::size_t place(std::size_t word, std::size_t index, std::size_t bit) const;
  Element symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const;
  void read_symbols(const std::uint8_t* frame, std::size_t word, Element* symbols) const;
  void set_symbol(std::uint8_t* frame, std::size_t word, std::size_t index, Element value) const;

 private:
  // How a section's string becomes symbols:
  //     in_place    it already is the word's own form
  //     mirrored    it is that backwards, in a binary word
  //     widened     it is bytes of the frame, and each becomes a symbol of two bytes
  //     by_symbol   it is cut one symbol at a time
  enum class Route { in_place, mirrored, widened, by_symbol };
  using Gaps = std::vector<std::pair<std::size_t, std::size_t>>;
  // A Part, made ready for copying.
  struct Section : Part {
    std::vector<std::size_t> ends;  // Of each range, in the string.
    // For each range, how many from it on are integers in a row. Empty if none is one.
    std::vector<std::uint32_t> integers;
    std::size_t first = 0;  // The code's position of its first symbol.
    std::size_t symbols = 0;
    std::size_t value_bits = 0;  // Those of a unit's bits that are read.
    bool has_zeros = false;
    bool is_plain_bytes = false;  // It is in place, and each range is whole bytes that need no change.
    // Where the symbols are bits or whole bytes at even steps, the one at position j of word 0 starts at bit
    // start + j·step of the frame. Otherwise the step is 0.
    std::int64_t start = 0;
    std::int64_t step = 0;
    Route route = Route::by_symbol;

    std::size_t bits() const { return symbols * width; }
    // Only with a step.
    std::size_t place(std::size_t word, std::size_t position) const {
      return static_cast<std::size_t>(start + step * static_cast<std::int64_t>(position) +
                                      ranges[0].word_step * static_cast<std::int64_t>(word));
    }
  };
  struct Group {
    std::size_t end = 0;  // One past its last word.
    std::array<Section, 2> sections;
    std::vector<std::uint32_t> positions;  // The code's, of the symbols that are stored.
    std::vector<std::uint8_t> empty;       // A gathered word with nothing stored.
    Gaps unwritten;              // Its bytes that no stored symbol overwrites, which gather() fills.
    bool is_bit_matrix = false;  // Each position is a line of bits in the frame, one for each word.
  };
  // Consecutive bits of the frame.
  struct Stretch {
    std::size_t start;
    std::size_t bits;
  };

  Section make_section(const Part& part, std::size_t end, SpareBits spare) const;
  void find_step(Section& section) const;
  void find_gaps(Group& group) const;
  const Group& group_of(std::size_t word) const {
    if (word < groups_.front().end) return groups_.front();
    return *std::ranges::upper_bound(groups_, word, {}, &Group::end);
  }
  const Section& section_at(const Group& group, std::size_t position) const {
    return group.sections[position < code_->k ? 0 : 1];
  }
  static std::span<const Section> sections_of(const Group& group, Parts parts) {
    return {&group.sections[parts == Parts::only_parity ? 1 : 0], parts == Parts::both ? 2U : 1U};
  }
  // Where a position of the code starts in a gathered word.
  std::size_t word_bit(std::size_t position) const {
    return (position - origin_) * (code_->is_binary() ? 1 : 8 * form_->symbol_bytes());
  }
  Order string_order(const Section& section) const;

  template <bool kToFrame>
  void move_ranges(const Section& section, std::size_t word, Bits frame, Bits string, std::size_t at) const;
  template <bool kToFrame>
  void move_widened(const Section& section, std::size_t word, std::uint8_t* frame,
                    std::uint8_t* symbols) const;
  template <bool kToFrame>
  void move_many(std::uint8_t* frame, std::size_t first, std::size_t count, std::uint8_t* words,
                 std::uint8_t* scratch, Parts parts) const;
  void cut_symbols(const Section& section, const std::uint8_t* string, std::uint8_t* to) const;
  void join_symbols(const Section& section, const std::uint8_t* from, std::uint8_t* string) const;
  std::size_t string_bit(const Section& section, std::size_t position) const;
  static std::size_t range_at(const Section& section, std::size_t string_bit);
  static Stretch locate(const Section& section, std::size_t word, std::size_t string_bit);
  template <std::invocable<std::size_t, std::size_t> Visit>
  void for_each_bit_of(std::size_t word, std::size_t position, Visit visit) const;
  void subtract_one(std::uint8_t* frame, std::size_t word, std::size_t position, Element error) const;
  Element read(const std::uint8_t* frame, std::size_t word, std::size_t position) const;

  const Description* code_;
  const WordForm* form_;
  const Kernels* kernels_;
  Order frame_order_;
  Order word_order_;
  bool low_bit_first_;
  std::size_t word_bytes_ = 0;
  std::size_t scratch_bytes_ = 0;
  std::ptrdiff_t origin_ = 0;
  std::vector<Group> groups_;
};

}  // namespace alternant::detail
