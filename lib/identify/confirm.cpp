#include "lib/identify/confirm.hpp"

#include <alternant/rates.hpp>
#include <alternant/spec.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/frames/bit_copy.hpp"
#include "lib/identify/significance.hpp"
#include "lib/identify/standards.hpp"

namespace alternant::detail {
namespace {

constexpr double kMostLog10Chance = -6;
constexpr double kMostLog10ChanceHeldOut = -3;
constexpr std::size_t kFewestHeldOut = Sample::kFewestToHoldOut / 3;

// Of words that could have failed: so not those that are erased, or repeat another.
struct Shares {
  void add(const Outcome& outcome, bool is_new) {
    clean += is_new && outcome.status == Status::clean ? 1 : 0;
    good += is_new ? 1 : 0;
    failed += outcome.status == Status::uncorrectable ? 1 : 0;
  }
  double all() const { return good + failed; }

  double clean = 0;
  double good = 0;
  double failed = 0;
};

std::string percent(double part, double whole) {
  return std::to_string(std::lround(100 * part / whole)) + "%";
}

class Confirmation {
 public:
  Confirmation(const Explanation& explanation, const Reading& reading, const Capture& capture)
      : explanation_(explanation), reading_(reading), capture_(capture), finding_{explanation} {}

  std::optional<Finding> run() {
    Candidate& candidate = finding_.candidate;
    candidate = {.spec = explanation_.spec,
                 .skip = explanation_.skip,
                 .search = explanation_.search,
                 .shortened = explanation_.shortened};
    // A stream's period and start were searched for too.
    const double log2_searched =
        explanation_.log2_search_size +
        (capture_.frame_bits == 0 ? 2 * std::log2(static_cast<double>(reading_.framing.frame_bytes())) : 0);
    candidate.evidence.log10_chance = log2_searched * std::log10(2);
    for (const FrameGroup& group : reading_.groups) {
      candidate.evidence.log10_chance += log10_chance_in_noise(group.words, group.repaired, group.outcomes,
                                                               explanation_.fitted_mask || !group.knows_mask);
    }
    if (candidate.evidence.log10_chance > kMostLog10Chance || !holds_on_unseen_frames()) return std::nullopt;

    for (const FrameGroup& group : reading_.groups) count(group);
    // Another code may keep data where this one has its bad-block mark.
    std::ranges::copy(reading_.marked, std::back_inserter(finding_.foreign));
    std::ranges::sort(finding_.foreign);
    std::ranges::sort(finding_.clean);
    finding_.has_recurring_error = reading_.has_recurring_error;
    finding_.frame_bits = reading_.framing.is_stream() ? 0 : 8 * reading_.framing.frame_bytes();
    candidate.unexplained = what_is_left();
    // Tables and counters have short words of some weak code here and there.
    const Framing& words = reading_.groups[0].words;
    if (!uncovered_.empty() && log10_miscorrection(words, 0) > -9) return std::nullopt;
    candidate.doubts = doubts_about(explanation_, reading_, capture_);
    if (candidate.unexplained.empty() && !finding_.foreign.empty()) {
      candidate.doubts.push_back(std::to_string(finding_.foreign.size()) +
                                 " of the pages that were tried do not decode. They are damaged, or have "
                                 "another code, and decode will report them or leave them out as bad.");
    }
    candidate.standards = explanation_.standard.empty() ? standards_with(reading_.framing.code())
                                                        : std::vector{explanation_.standard};
    const double bits = 8.0 * static_cast<double>(candidate.evidence.frames * reading_.framing.frame_bytes());
    const bool fills_stream =
        !explanation_.search || bits > 2.0 * static_cast<double>(window_of(capture_.bytes).size());
    // In a stream, words in a row may be so many frames; and words that are cut a bit off keep a root or two.
    const Layout layout = parse_alternatives(explanation_.spec)[0].frame.layout;
    const bool may_be_miscut =
        capture_.frame_bits == 0 && explanation_.standard.empty() && !layout.erased_ones &&
        ((layout.words > 1 && !layout.data.empty()) || log10_miscorrection(words, 0) > -12);
    finding_.is_snug =
        candidate.unexplained.empty() && !may_be_miscut && finding_.foreign.size() < 3 && fills_stream &&
        shares_.failed <= shares_.all() / 8 &&
        (shares_.clean >= shares_.all() / 8 || reading_.framing.is_flash() || !explanation_.standard.empty());
    return std::move(finding_);
  }

 private:
  bool was_seen(const FrameGroup& group, std::size_t f) const {
    const auto next = std::ranges::lower_bound(explanation_.seen, group.offsets[f]);
    return next != explanation_.seen.end() && *next < group.offsets[f] + group.words.frame_bits();
  }

  bool holds_on_unseen_frames() {
    std::size_t& unseen = finding_.candidate.evidence.held_out;
    double chance = 0;
    for (const FrameGroup& group : reading_.groups) {
      const std::size_t words = group.words.words();
      ByteString frames;
      std::vector<Outcome> outcomes;
      for (std::size_t f = 0; f < group.size(); ++f) {
        if (was_seen(group, f)) continue;
        ++unseen;
        std::copy_n(group.frame(f), group.words.frame_bytes(), std::back_inserter(frames));
        std::copy_n(&group.outcomes[f * words], words, std::back_inserter(outcomes));
      }
      if (!explanation_.seen.empty())
        chance += log10_chance_in_noise(group.words, frames, outcomes, !group.knows_mask);
    }
    return explanation_.seen.empty() || unseen < kFewestHeldOut || chance <= kMostLog10ChanceHeldOut;
  }

  void count(const FrameGroup& group) {
    Evidence& evidence = finding_.candidate.evidence;
    const std::size_t words = group.words.words();
    std::vector<Shares> by_word(words);
    evidence.frames += group.size();
    for (std::size_t f = 0; f < group.size(); ++f) {
      Shares frame;
      for (std::size_t w = 0; w < words; ++w) {
        const Outcome& outcome = group.outcomes[f * words + w];
        for (Shares* shares : {&shares_, &frame, &by_word[w]})
          shares->add(outcome, group.is_new[f * words + w]);
        ++(outcome.status == Status::clean       ? evidence.clean
           : outcome.status == Status::corrected ? evidence.corrected
           : outcome.status == Status::erased    ? evidence.erased
                                                 : evidence.uncorrectable);
      }
      if (frame.clean == static_cast<double>(words)) finding_.clean.push_back(group.offsets[f] / 8);
      if (reading_.framing.is_flash() && frame.failed > 2 * frame.good)
        finding_.foreign.push_back(group.offsets[f] / 8);
    }
    for (const Shares& word : by_word)
      has_failing_word_ |= word.failed >= 4 && word.good < word.failed && !explanation_.search;

    // So many bits could hold another word.
    ByteString varying = group.varying();
    const auto all = static_cast<double>(count_bits(varying));
    const std::span<const std::uint8_t> used = reading_.groups.size() == 1 && reading_.framing.is_layered()
                                                   ? reading_.framing.used_in_frame()
                                                   : group.words.used_in_frame();
    for (std::size_t at = 0; at < std::min(varying.size(), used.size()); ++at)
      varying[at] &= static_cast<std::uint8_t>(~used[at]);
    const auto outside = static_cast<double>(count_bits(varying));
    if (2 * outside * static_cast<double>(words) > all - outside && (outside > 32 || 2 * outside > all))
      uncovered_ = percent(outside, all);
  }

  // A weak code "corrects" much of any data, so its words must be clean more often than not.
  bool decodes_enough() const {
    const Framing& words = reading_.groups[0].words;
    const double by_chance =
        reading_.framing.is_layered() ? 0 : std::pow(10, log10_miscorrection(words, words.code().t()));
    // A search leaves out the frames that fail, and their markers show that they are of its kind.
    const double most_failed = explanation_.search ? 0.7 : 0.3;
    return shares_.failed <= most_failed * shares_.all() * (1 - std::min(by_chance, 0.8)) &&
           (by_chance < 0.25 || shares_.clean >= 0.4 * shares_.all());
  }

  std::string what_is_left() const {
    const Evidence& evidence = finding_.candidate.evidence;
    const auto frames = static_cast<double>(evidence.frames);
    if (!explanation_.missing.empty()) return explanation_.missing;
    if (capture_.is_padded && !explanation_.shortened && !reading_.framing.layout().is_plain())
      return "The lines differ in length, and this layout has one. Fill them up with zeros on the left.";
    if (!uncovered_.empty())
      return uncovered_ + " of what varies in the frames lies in no word. It may have another code, or none.";
    if (!decodes_enough())
      return "Of the words, " + percent(shares_.failed, shares_.all()) + " do not decode, and only " +
             percent(shares_.clean, shares_.all()) + " are clean." +
             (capture_.block > 1 ? " The pages may be scrambled, over data that hides the scrambler." : "");
    if (has_failing_word_) return "One of a frame's words fails more often than not.";
    if (reading_.has_recurring_error)
      return "Frame after frame is corrected in the same place: a mask or an offset is wrong, or a bit is "
             "stuck.";
    const auto foreign = static_cast<double>(finding_.foreign.size() - reading_.marked.size());
    if (10 * reading_.marked.size() > evidence.frames)
      return "Many pages that hold data seem to be marked as bad. They may have another code.";
    if (reading_.groups[0].words.words() > 1 && foreign >= 3 && foreign > frames / 20)
      return "No word decodes in " + percent(foreign, frames) + " of the pages. They may have another code.";
    return {};
  }

  const Explanation& explanation_;
  const Reading& reading_;
  const Capture& capture_;
  Finding finding_;
  Shares shares_;
  bool has_failing_word_ = false;
  std::string uncovered_;
};

}  // namespace

std::optional<Finding> confirm(const Explanation& explanation, const Reading& reading,
                               const Capture& capture) {
  return Confirmation(explanation, reading, capture).run();
}

std::optional<Finding> read_and_confirm(const Explanation& explanation, const Capture& capture,
                                        double& work) {
  const std::optional<Reading> reading = read_as(explanation, capture);
  work += 1e6 + (reading ? 3 * reading->work : 0);
  return reading ? confirm(explanation, *reading, capture) : std::nullopt;
}

}  // namespace alternant::detail
