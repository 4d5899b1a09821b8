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
  // The description and the form must outlive this. `strict` keeps the bits that a unit has beyond its
  // symbol, so that the decoder refuses them. Throws Error if the frame's words would take too much memory.
  Placement(const Description& code, const WordForm& form, const Kernels& kernels,
            const ResolvedLayout& resolved, bool strict);

  std::size_t word_bytes() const { return word_bytes_; }
  std::size_t scratch_bytes() const { return scratch_bytes_; }

  // Copies a word out of the frame. What the frame does not store becomes the symbol that shortens a word, or
  // zero if the frame is of erasure `flags`.
  void gather(const std::uint8_t* frame, std::size_t word, std::uint8_t* to, std::uint8_t* scratch,
              bool flags = false) const;
  enum class Parts { both, data, parity };
  // Copies it back.
  void scatter(const std::uint8_t* from, std::size_t word, std::uint8_t* frame, std::uint8_t* scratch,
               Parts parts = Parts::both) const;
  // Whether all that the frame does not store of a word is still as gather() left it.
  bool fits(const std::uint8_t* gathered, std::size_t word) const;
  // For each word that has no message in the frame, makes the byte before the parity zero, even where
  // shortening would make it ones.
  void clear_empty_messages();

  // Single symbols, by their index among those that are stored.
  std::span<const std::uint32_t> positions(std::size_t word) const { return group_of(word).positions; }
  std::size_t symbol_bits(std::size_t word, std::size_t index) const;
  std::size_t place(std::size_t word, std::size_t index, std::size_t bit) const;
  Element symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const;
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
    std::size_t first = 0;          // The code's position of its first symbol.
    std::size_t symbols = 0;
    std::size_t value_bits = 0;  // Those of a unit's bits that are read.
    bool has_zeros = false;
    Route route = Route::by_symbol;

    std::size_t bits() const { return symbols * width; }
  };
  struct Group {
    std::size_t end = 0;  // One past its last word.
    std::array<Section, 2> sections;
    std::vector<std::uint32_t> positions;  // The code's, of the symbols that are stored.
    // A gathered word with nothing stored, and ones at the bits that are stored.
    std::vector<std::uint8_t> blank;
    std::vector<std::uint8_t> stored;
    // The stretches of bytes with bits that are not stored, which fits() checks; and those of them that no
    // stored symbol overwrites, which gather() fills.
    Gaps unstored;
    Gaps unwritten;
  };
  // Consecutive bits of the frame.
  struct Stretch {
    std::size_t start;
    std::size_t bits;
  };

  Section make_section(const Part& part, std::size_t end, bool strict) const;
  void find_gaps(Group& group) const;
  const Group& group_of(std::size_t word) const {
    if (word < groups_.front().end) return groups_.front();
    return *std::ranges::upper_bound(groups_, word, {}, &Group::end);
  }
  const Section& section_of(const Group& group, std::size_t index) const {
    return group.sections[group.positions[index] < code_->k ? 0 : 1];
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
  void cut_symbols(const Section& section, const std::uint8_t* string, std::uint8_t* to) const;
  void join_symbols(const Section& section, const std::uint8_t* from, std::uint8_t* string) const;
  static Stretch locate(const Section& section, std::size_t word, std::size_t string_bit);
  template <std::invocable<std::size_t, std::size_t> Visit>
  void for_each_bit_of(std::size_t word, std::size_t index, Visit visit) const;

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
