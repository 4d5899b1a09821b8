// Encoding a frame's data again, with no mask, gives a parity that differs from the frame's by a residue. It
// is the same in all clean frames, and it is what their mask amounts to.
#include "lib/identify/simplest.hpp"

#include <alternant/spec.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "lib/frames/bit_copy.hpp"
#include "lib/frames/ranges.hpp"
#include "lib/identify/by_elements.hpp"

namespace alternant::detail {
namespace {

using Bytes = std::vector<std::uint8_t>;
// For each word, its parity symbols.
using Residue = std::vector<std::vector<Element>>;

struct Fit {
  Hypothesis hypothesis;
  std::size_t clean = 0;  // Words.
  std::size_t parity_bits = 0;
  bool fitted_mask = false;
};

class MaskFitter {
 public:
  MaskFitter(const Code& code, const Hypothesis& hypothesis, const Sample& sample)
      : framing_(code, hypothesis.spec.layout),
        sample_(sample),
        encoder_(framing_),
        decoder_(framing_),
        parity_(code.n() - code.k()),
        fit_{hypothesis} {}

  Fit run() {
    std::vector<std::map<std::vector<Element>, std::size_t, ByElements>> counts(framing_.words());
    const Residue ones = parities(framing_.used_in_frame().data());
    for (const FramePointer frame : sample_.frames) {
      const Residue own = parities(frame);
      const Residue residue = residue_of(frame);
      // Erased sectors would agree with each other.
      for (std::size_t w = 0; w < counts.size(); ++w)
        counts[w][residue[w]] += own[w] == ones[w] && parity_ * framing_.symbol_bits(w, 0) > 16 ? 0 : 1;
    }
    Residue commonest;
    for (const auto& of_word : counts) {
      const auto most = std::ranges::max_element(of_word, {}, [](const auto& entry) { return entry.second; });
      commonest.push_back(most->first);
      fit_.clean += most->second;
    }
    fit_.parity_bits = parity_ * std::countr_zero(framing_.code().q());
    describe_the_rest();
    name_mask(commonest, ones);
    return fit_;
  }

 private:
  Residue parities(FramePointer frame) const {
    Residue all(framing_.words());
    for (std::size_t w = 0; w < all.size(); ++w) {
      for (std::size_t i = framing_.symbols(w) - parity_; i < framing_.symbols(w); ++i)
        all[w].push_back(framing_.symbol(frame, w, i));
    }
    return all;
  }

  Residue residue_of(FramePointer frame) {
    Bytes message(framing_.message_bytes());
    Bytes again(framing_.frame_bytes());
    std::ignore = decoder_.extract_messages({frame, again.size()}, message);
    std::ignore = encoder_.encode(message, again);
    add_bytes(frame, again.data(), again.size());
    return parities(again.data());
  }

  // What lies outside the words: a marker, filler, and erased pages.
  void describe_the_rest() {
    Layout& layout = fit_.hypothesis.spec.layout;
    const std::span<const std::uint8_t> used = framing_.used_in_frame();
    std::size_t lead = 0;
    while (used[lead] == 0 && sample_.varying[lead] == 0) ++lead;
    std::size_t outside = 0;
    std::size_t ones = 0;
    for (std::size_t at = 0; at < used.size(); ++at) {
      outside += used[at] == 0 ? 1 : 0;
      ones += used[at] == 0 && sample_.frames[0][at] == 0xff ? 1 : 0;
    }
    const bool is_flash =
        sample_.bytes >= 256 && (sample_.has_erased || (sample_.bytes > 512 && 2 * ones > outside));
    if (lead <= 32 && !is_flash) layout.marker.assign(sample_.frames[0], sample_.frames[0] + lead);
    if (2 * ones > outside) layout.fills = {{.bytes = {0xff}}};
    layout.erased_ones = is_flash || sample_.has_erased;
    fit_.hypothesis.complexity += (lead > 0 ? 1 : 0) + (used.back() == 0 ? 1 : 0);
  }

  // Tries the usual masks, before it spells out the residue as one of its own.
  void name_mask(const Residue& residue, const Residue& ones) {
    Layout& layout = fit_.hypothesis.spec.layout;
    if (residue == parities(Bytes(framing_.frame_bytes()).data())) return;
    fit_.hypothesis.complexity += 3;
    const Constant inverted_ecc{.over = Constant::Over::ecc, .bytes = {0xff}};
    if (residue == ones) {
      layout.masks = {inverted_ecc};
      return;
    }
    if (residue == residue_of(framing_.used_in_frame().data())) {
      auto* bch = std::get_if<Bch>(&fit_.hypothesis.spec.code);
      if (bch != nullptr && !bch->extended) {
        bch->nand_mask = true;
      } else {
        layout.masks = {{.over = Constant::Over::data, .bytes = {0xff}}, inverted_ecc};
      }
      return;
    }
    layout.masks = {{.poly = 0x1a9, .seed = 0xff}};  // CCSDS's randomiser.
    if (framing_.code().q() == 256 && residue == residue_of(Framing(framing_.code(), layout).mask().data()))
      return;
    fit_.fitted_mask = true;
    // Such a mask hides any constant, and one that starts a frame is likelier to be its marker.
    fit_.hypothesis.complexity += fit_.hypothesis.covers_constant_start ? 2 : 0;
    spell_mask(residue);
  }

  void spell_mask(const Residue& residue) {
    Bytes frame(framing_.frame_bytes());
    for (std::size_t w = 0; w < residue.size(); ++w) {
      for (std::size_t i = 0; i < parity_; ++i)
        framing_.set_symbol(frame.data(), w, framing_.symbols(w) - parity_ + i, residue[w][i]);
    }
    const auto pattern = [&](const Ranges& ranges, std::size_t word) {
      Bytes bytes(static_cast<std::size_t>((total_bits(ranges) + 7) / 8));
      std::size_t at = 0;
      for_each_bit(ranges, word, [&](std::size_t bit) {
        if ((frame[bit / 8] & framing_.bit_in_byte(bit)) != 0) bytes[at / 8] |= framing_.bit_in_byte(at);
        ++at;
      });
      return bytes;
    };
    Layout& layout = fit_.hypothesis.spec.layout;
    const auto ecc_of = [&](std::uint32_t word) {
      return layout.ecc_of.contains(word) ? layout.ecc_of.at(word) : layout.ecc;
    };
    layout.masks = {{.over = Constant::Over::ecc, .bytes = pattern(ecc_of(0), 0)}};
    if (std::ranges::count(residue, residue[0]) == std::ssize(residue)) return;
    layout.masks.clear();
    for (std::uint32_t w = 0; w < layout.words; ++w) {
      for (Range range : ecc_of(w)) {
        range.start = piece_start(range, w, 0);
        range.word_step = 0;
        layout.masks.push_back({Constant::Over::range, range, pattern({range}, 0)});
      }
    }
  }

  Framing framing_;
  const Sample& sample_;
  FrameEncoder encoder_;
  FrameDecoder decoder_;
  std::size_t parity_;
  Fit fit_;
};

// How many words the search was free to put anywhere: all but those whose ends continue the step between the
// two words before.
std::size_t freely_placed(const std::vector<FoundWord>& words) {
  const auto ends = [&](std::size_t w) {
    return std::pair(words[w].view.first_bit(words[w].segments.front().first),
                     words[w].view.first_bit(words[w].segments.back().end));
  };
  std::size_t count = std::min<std::size_t>(words.size(), 2);
  for (std::size_t w = 2; w < words.size(); ++w) {
    const bool keeps_pace = ends(w).first + ends(w - 2).first == 2 * ends(w - 1).first &&
                            ends(w).second + ends(w - 2).second == 2 * ends(w - 1).second;
    count += keeps_pace ? 0 : 1;
  }
  return count;
}

// Each choice that the search made multiplies the ways in which it might have found a code in noise.
double log2_search_size(const Structure& structure, const Sample& sample) {
  const FoundWord& word = structure.words[0];
  const double m = word.view.m;
  const double polynomial = m - std::log2(m);
  const double roots = (word.view.binary ? m : 2 * m - 1) + std::log2(structure.roots.length);
  const double place = std::log2(static_cast<double>(word.view.symbols(sample.bits) + 1));
  const bool is_whole_line = structure.words.size() == 1 && word.segments.size() == 1 &&
                             word.segments[0].size() * word.view.width + 16 >= sample.bits;
  constexpr double kViewsAndHypotheses = 10;
  return polynomial + roots + kViewsAndHypotheses + (word.segments.size() == 2 ? m + 2 * place : 0) +
         (is_whole_line ? 0 : 2 * place * static_cast<double>(freely_placed(structure.words)));
}

bool has_same_places(const Framing& a, const Framing& b) {
  if (a.frame_bytes() != b.frame_bytes() || a.words() != b.words()) return false;
  const auto bit = [](const Framing& framing, std::size_t word, std::size_t i, std::size_t which) {
    const std::size_t place = framing.place(word, i, which);
    return std::pair(place / 8, framing.bit_in_byte(place));
  };
  for (std::size_t w = 0; w < a.words(); ++w) {
    if (a.symbols(w) != b.symbols(w)) return false;
    for (std::size_t i = 0; i < a.symbols(w); ++i) {
      for (const std::size_t which : {std::size_t{0}, a.symbol_bits(w, i) - 1}) {
        if (bit(a, w, i, which) != bit(b, w, i, which)) return false;
      }
    }
  }
  return true;
}

}  // namespace

std::string shortest_spec(FrameSpec spec, const Code& code, const Sample& sample) {
  const Framing exact(code, spec.layout);
  Layout& layout = spec.layout;
  const auto adopt = [&](const Layout& shorter) {
    try {
      const Framing framing(code, shorter, sample.source.packing);
      const bool is_as_long = sample.source.unit_bits > 1 || framing.frame_bits() == sample.bits;
      if (is_as_long && has_same_places(exact, framing) && std::ranges::equal(exact.mask(), framing.mask()))
        layout = shorter;
    } catch (const Error&) {
      // The defaults do not suit this frame.
    }
  };
  for (const bool parity_first : {false, true}) {
    Layout implied = layout;
    implied.data = implied.ecc = {};
    implied.data_of = implied.ecc_of = {};
    implied.reverse_parts = parity_first;
    if (!layout.data.empty()) adopt(implied);
  }
  if (layout.data_width == (code.q() == 2 ? 1 : 8)) layout.data_width = layout.ecc_width = 0;
  // Plain words would take the cut end of a recording for a shortened one.
  if (sample.skip == 0 && !layout.erased_ones) adopt({.words = layout.words});

  if (auto* bch = std::get_if<Bch>(&spec.code);
      bch != nullptr && bch->d == 2 * code.t() + (bch->extended ? 2 : 1)) {
    bch->t = static_cast<std::uint32_t>(code.t());
    bch->d = 0;
  }
  return format_frame_spec(spec);
}

std::optional<Explanation> simplest_explanation(const Structure& structure, const Sample& sample,
                                                const SearchField& field) {
  std::map<std::string, Code> codes;
  const auto code_of = [&](const Parameters& parameters) {
    const std::string name = format_spec(parameters);
    if (!codes.contains(name)) codes.emplace(name, Code(parameters));
    return codes.at(name);
  };
  std::vector<Fit> fits;
  for (const Hypothesis& hypothesis : hypotheses_for(structure, sample, field)) {
    try {
      fits.push_back(MaskFitter(code_of(hypothesis.spec.code), hypothesis, sample).run());
    } catch (const Error&) {
      // Its words overlap or leave the frame, or there is no such code.
    }
  }
  if (fits.empty()) return std::nullopt;

  // An error in a constant byte counts against only the hypotheses that cover it, so near the most is as
  // good.
  const std::size_t most = std::ranges::max(fits, {}, &Fit::clean).clean;
  const Fit& best = *std::ranges::max_element(fits, {}, [&](const Fit& fit) {
    const std::size_t significant = (5 * fit.clean >= 4 * most ? most : fit.clean) -
                                    (fit.fitted_mask ? std::min(fit.clean, structure.words.size()) : 0);
    return static_cast<double>(significant * fit.parity_bits) - fit.hypothesis.complexity;
  });
  Parameters unmasked = best.hypothesis.spec.code;
  if (auto* bch = std::get_if<Bch>(&unmasked)) bch->nand_mask = false;
  return Explanation{shortest_spec(best.hypothesis.spec, code_of(unmasked), sample), best.fitted_mask,
                     1 + best.hypothesis.complexity, log2_search_size(structure, sample)};
}

}  // namespace alternant::detail
