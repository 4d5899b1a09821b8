// Encoding a frame's data again, with no mask, gives a parity that differs from the frame's by a residue. It
// is the same in all clean frames, and it is what their mask amounts to.
#include "lib/identify/masks.hpp"

#include <alternant/spec.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <tuple>

#include "lib/frames/bit_copy.hpp"
#include "lib/frames/ranges.hpp"

namespace alternant::detail {
namespace {

// For each word, its parity symbols.
using Residue = std::vector<std::vector<Element>>;

class MaskFitter {
 public:
  MaskFitter(const Code& code, Hypothesis& hypothesis, const Sample& sample)
      : framing_(code, hypothesis.spec.layout),
        sample_(sample),
        encoder_(framing_),
        decoder_(framing_),
        parity_(code.n() - code.k()),
        hypothesis_(hypothesis) {}

  const Framing& framing() const { return framing_; }

  // Returns whether the mask had to be spelt out.
  bool run(FramePointer clean) {
    const Residue ones = parities(framing_.used_in_frame().data());
    const Residue residue = clean != nullptr ? residue_of(clean) : common_residue(ones);
    describe_the_rest();
    if (name_mask(residue, ones)) return false;
    // Such a mask hides any constant, and a few constant bytes that start a frame are likelier to be its
    // marker.
    const bool may_hide_marker = sample_.varying_bytes().first >= 3 && hypothesis_.spec.layout.marker.empty();
    hypothesis_.complexity += 8 + (hypothesis_.covers_constant_start && may_hide_marker ? 2 : 0);
    spell_mask(residue);
    return true;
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
    ByteString message(framing_.message_bytes());
    ByteString again(framing_.frame_bytes());
    std::ignore = decoder_.extract_messages({frame, again.size()}, message);
    std::ignore = encoder_.encode(message, again);
    add_bytes(frame, again.data(), again.size());
    return parities(again.data());
  }

  // No frame need be clean. The sum of two has no mask, and decodes to the errors of both. Those that recur
  // with most partners are the first frame's own.
  Residue common_residue(const Residue& ones) {
    constexpr std::size_t kMostFirsts = 12;
    const std::size_t bytes = framing_.frame_bytes();
    const std::size_t words = framing_.words();
    const std::size_t partners = std::min<std::size_t>(sample_.frames.size(), 32);
    Residue best = residue_of(sample_.frames[0]);
    std::vector<std::size_t> support(words);
    for (std::size_t f = 0;
         f < std::min(partners, kMostFirsts) && 2 * std::ranges::min(support) < 3 * partners; ++f) {
      ByteString first(sample_.frames[f], sample_.frames[f] + bytes);
      ByteString sums;
      for (std::size_t g = 0; g < partners; ++g) {
        sums.insert(sums.end(), first.begin(), first.end());
        add_bytes(sample_.frames[g], &sums[g * bytes], bytes);
      }
      std::vector<Outcome> outcomes(partners * words);
      const std::size_t t = framing_.code().t();
      std::vector<std::uint32_t> positions(outcomes.size() * t);
      std::vector<Element> values(positions.size());
      std::ignore = decoder_.decode(sums, outcomes, {}, {positions, values});
      std::vector<std::size_t> merit(words);
      for (std::size_t w = 0; w < words; ++w) {
        std::map<std::pair<std::uint32_t, Element>, std::size_t> votes;
        std::size_t decoded = 0;
        for (std::size_t i = w; i < outcomes.size(); i += words) {
          if (!ok(outcomes[i].status)) continue;
          ++decoded;
          merit[w] += outcomes[i].changed == 0 ? 2 : 1;
          for (std::size_t e = 0; e < outcomes[i].changed; ++e)
            ++votes[{positions[i * t + e], values[i * t + e]}];
        }
        for (const auto& [error, count] : votes) {
          if (2 * count > decoded)
            framing_.set_symbol(first.data(), w, error.first,
                                framing_.symbol(first.data(), w, error.first) ^ error.second);
        }
      }
      const Residue own = parities(first.data());
      const Residue residue = residue_of(first.data());
      for (std::size_t w = 0; w < words; ++w) {
        // Erased sectors would agree with each other.
        const bool is_erased = own[w] == ones[w] && parity_ * framing_.symbol_bits(w, 0) > 16;
        if (merit[w] > support[w] && !is_erased)
          std::tie(support[w], best[w]) = std::pair(merit[w], residue[w]);
      }
    }
    return best;
  }

  // What lies outside the words: a marker, filler, and erased pages.
  void describe_the_rest() {
    Layout& layout = hypothesis_.spec.layout;
    const std::span<const std::uint8_t> used = framing_.used_in_frame();
    std::size_t lead = 0;
    while (used[lead] == 0 && sample_.varying[lead] == 0) ++lead;
    const ByteString marker = usual_bytes(sample_.frames, lead);
    std::size_t outside = 0;
    std::size_t ones = 0;
    for (std::size_t at = 0; at < used.size(); ++at) {
      outside += used[at] == 0 ? 1 : 0;
      ones += used[at] == 0 && sample_.frames[0][at] == 0xff ? 1 : 0;
    }
    const bool looks_like_page =
        2 * ones > outside || (framing_.code().q() == 2 && has_size_of_page(sample_.bytes));
    const bool is_flash =
        !sample_.is_on_air && sample_.bytes >= 256 &&
        (sample_.has_erased || sample_.source.block > 1 || (sample_.bytes > 512 && looks_like_page));
    if (lead <= 32 && !is_flash) layout.marker = marker;
    if (2 * ones > outside) layout.fills = {{.bytes = {0xff}}};
    layout.erased_ones = is_flash || (sample_.has_erased && !sample_.is_on_air);
    // Markers mostly have 2, 3, 4 or 8 bytes. Between words, a byte that is no filler is likelier to be
    // theirs.
    const ByteString usual = usual_bytes(sample_.frames, used.size());
    bool has_stray = false;
    for (std::size_t at = lead; at < used.size(); ++at)
      has_stray |= used[at] == 0 && usual[at] != 0 && usual[at] != 0xff;
    hypothesis_.complexity +=
        (lead == 0                ? 0
         : lead == 4 || lead == 8 ? 0.5
         : lead == 2 || lead == 3 ? 1
                                  : 2) +
        (has_stray ? 3 : 0) +
        (std::count(used.begin() + static_cast<std::ptrdiff_t>(lead), used.end(), 0) > 0 ? 1 : 0);
  }

  // Returns whether it is one of the usual masks.
  bool name_mask(const Residue& residue, const Residue& ones) {
    Layout& layout = hypothesis_.spec.layout;
    if (residue == parities(ByteString(framing_.frame_bytes()).data())) return true;
    hypothesis_.complexity += 3;
    const Constant inverted_ecc{.over = Constant::Over::ecc, .bytes = {0xff}};
    if (residue == ones) {
      layout.masks = {inverted_ecc};
      return true;
    }
    if (residue == residue_of(framing_.used_in_frame().data())) {
      auto* bch = std::get_if<Bch>(&hypothesis_.spec.code);
      if (bch != nullptr && !bch->extended && !sample_.is_on_air) {
        bch->nand_mask = true;
      } else {
        layout.masks = {{.over = Constant::Over::data, .bytes = {0xff}}, inverted_ecc};
      }
      return true;
    }
    layout.masks = {{.poly = 0x1a9, .seed = 0xff}};  // CCSDS's randomiser.
    return framing_.code().q() == 256 &&
           residue == residue_of(Framing(framing_.code(), layout).mask().data());
  }

  void spell_mask(const Residue& residue) {
    ByteString frame(framing_.frame_bytes());
    for (std::size_t w = 0; w < residue.size(); ++w) {
      for (std::size_t i = 0; i < parity_; ++i)
        framing_.set_symbol(frame.data(), w, framing_.symbols(w) - parity_ + i, residue[w][i]);
    }
    const auto pattern = [&](const Ranges& ranges, std::size_t word) {
      ByteString bytes(static_cast<std::size_t>((total_bits(ranges) + 7) / 8));
      std::size_t at = 0;
      for_each_bit(ranges, word, [&](std::size_t bit) {
        if ((frame[bit / 8 ^ (framing_.layout().integer_bytes - 1)] & framing_.bit_in_byte(bit)) != 0)
          bytes[at / 8] |= framing_.bit_in_byte(at);
        ++at;
      });
      return bytes;
    };
    Layout& layout = hypothesis_.spec.layout;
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
  Hypothesis& hypothesis_;
};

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

// Drops the keys that say only what the defaults do.
void shorten(FrameSpec& spec, const Code& code, const Sample& sample) {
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
    if (!layout.data.empty() && !layout.erased_ones) adopt(implied);
  }
  if (layout.data_width == (code.q() == 2 ? 1 : 8)) layout.data_width = layout.ecc_width = 0;
  // Plain words would take the cut end of a recording for a shortened one.
  if (sample.skip == 0 && !layout.erased_ones) adopt({.words = layout.words});

  if (auto* bch = std::get_if<Bch>(&spec.code);
      bch != nullptr && bch->d == 2 * code.t() + (bch->extended ? 2 : 1)) {
    bch->t = static_cast<std::uint32_t>(code.t());
    bch->d = 0;
  }
}

}  // namespace

std::optional<Explanation> describe(Hypothesis hypothesis, const Sample& sample, FramePointer clean) {
  try {
    const Code code(hypothesis.spec.code);
    MaskFitter fitter(code, hypothesis, sample);
    Explanation explanation{.skip = sample.skip, .log2_search_size = hypothesis.log2_search_size};
    explanation.fitted_mask = fitter.run(clean);
    // Its polynomial and its places take longer to state than any standard's name.
    explanation.complexity = 24 + hypothesis.complexity + std::log2(hypothesis.spec.layout.words) +
                             (hypothesis.spec.layout.data_of.empty() ? 0 : 3);
    if (const Layout& layout = hypothesis.spec.layout; !layout.erased_ones && !layout.data_of.empty())
      explanation.missing =
          "The words seem to differ in length, so their starts may be hidden by sparse data.";
    Alternative whole{hypothesis.spec};
    if (const auto doubt = keep_main_area(whole, fitter.framing(), sample))
      explanation.doubts.push_back(*doubt);
    shorten(whole.frame, code, sample);
    explanation.spec = format_alternatives({&whole, 1});
    return explanation;
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace alternant::detail
