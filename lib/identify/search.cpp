// The search for an unknown code. Start reading this folder here.
//
//     capture ─→ frames ─→ proposers ─→ explanations ─→ one measure ─→ the best, once it is confirmed
//
//     frames        of the size that is given, or cut from a stream         periods.hpp, markers.hpp
//     proposers     the catalogue                                           standards.hpp
//                   any code, from a few frames with no error               propose.hpp, complete.hpp
//                   any code, by decoding                                   pages.hpp, worn_symbols.cpp
//                   masks and scramblers, for what those find               masks.hpp
//     the measure   runs each as decode would, and counts what it explains  reading.hpp, measure.hpp
//     confirming    is it there, and is it all?                             confirm.hpp
//
// A proposer may be wrong as often as it likes, and decides nothing. Each task of the scheduler tries one
// plan on a few frames, and the plan comes round again with others after all that is cheaper or likelier.
#include <alternant/identify.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <set>

#include "lib/identify/confirm.hpp"
#include "lib/identify/markers.hpp"
#include "lib/identify/masks.hpp"
#include "lib/identify/measure.hpp"
#include "lib/identify/periods.hpp"
#include "lib/identify/proposers.hpp"
#include "lib/identify/scheduler.hpp"
#include "lib/identify/standards.hpp"

namespace alternant {
namespace detail {
namespace {

using Stop = const std::atomic<bool>&;
using Commit = Scheduler::Commit;

constexpr std::size_t kLongestFrame = std::size_t{1} << 16;
constexpr std::size_t kMostSources = 96;
// In steps: a search at effort 1; and what it spends on doing better than an answer that has room for that.
constexpr double kBudget = 2e10;
constexpr double kSecondThoughts = 3e9;
constexpr double kTaskCost = 3e5;
// Another standard that explains as much, but for so many bits, is listed too.
constexpr double kRivalBits = 4;
// One that explains so many times as much is checked afresh.
constexpr double kMuchBetter = 1.02;

// Frames of one size, and how what is found in them becomes an explanation of the capture.
struct Source {
  Cut cut{};  // Holds the frames, unless they lie in place.
  std::optional<Sample> sample{};
  std::optional<Explanation> other_code{};  // Explains the capture's other pages.
  std::vector<Proposer> proposers{};
  std::vector<std::uint64_t> seen{};
  std::set<Outline> known{};
};

// The few explanations of a capture that explain the most, and more than `least`.
class Ranking {
 public:
  Ranking(const Capture& capture, double least, double& work, Stop stop)
      : capture_(capture), least_(std::max(least, 0.0)), work_(work), stop_(stop) {}

  // Returns the bits that it explains.
  double add(const Explanation& explanation) {
    std::optional<Reading> reading = stop_ ? std::nullopt : read_as(explanation, capture_);
    work_ += 1e5 + 150 * static_cast<double>(capture_.frame_bits) + (reading ? reading->work : 0);
    const double bits = reading ? explained_bits(explanation, *reading) : 0;
    if (bits > least_) ranked_.emplace(bits, std::pair(explanation, std::move(*reading)));
    if (ranked_.size() > kMostRanked) ranked_.erase(std::prev(ranked_.end()));
    return bits;
  }

  Explanations explanations() const {
    Explanations all;
    for (const auto& [bits, entry] : ranked_) all.push_back(entry.first);
    return all;
  }

  // `seen` are the frames that a proposer may have looked at.
  std::optional<Finding> best_confirmed(const std::vector<std::uint64_t>& seen) {
    for (auto& [bits, entry] : ranked_) {
      auto& [explanation, reading] = entry;
      if (explanation.standard.empty()) std::ranges::copy(seen, std::back_inserter(explanation.seen));
      std::ranges::sort(explanation.seen);
      work_ += 2 * reading.work;
      std::optional<Finding> finding = stop_ ? std::nullopt : confirm(explanation, reading, capture_);
      if (!finding) continue;
      finding->explained = bits;
      return finding;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t kMostRanked = 4;

  const Capture& capture_;
  double least_;
  double& work_;
  Stop stop_;
  std::multimap<double, std::pair<Explanation, Reading>, std::greater<>> ranked_;
};

class Search {
 public:
  Search(const Capture& capture, const IdentifyOptions& options)
      : capture_(capture), options_(options), scheduler_(kBudget * options.effort) {
    if (capture.frame_bits != 0) capture_.bytes = thinned_ = thinned(capture);
  }

  Identification run() {
    Identification result;
    if (capture_.frame_bits != 0) {
      result.useful_frames = add_source({}, capture_.frame_bits, 0, 1)->sample->distinct;
    } else if (!capture_.bytes.empty()) {
      add_stream();
    }
    result.stopped = !scheduler_.run(options_.threads, options_.time_limit, options_.progress);
    std::ranges::stable_sort(findings_, std::greater<>(), &Finding::explained);
    for (const Finding& finding : findings_) {
      const bool is_rival =
          !finding.explanation.standard.empty() && finding.candidate.unexplained.empty() &&
          !result.candidates.empty() && finding.explained + kRivalBits >= best_ &&
          std::ranges::count(result.candidates, finding.candidate.spec, &Candidate::spec) == 0;
      if (&finding == findings_.data() && !finding.candidate.unexplained.empty()) {
        result.partial = finding.candidate;
      } else if (&finding == findings_.data() || is_rival) {
        result.candidates.push_back(finding.candidate);
      }
    }
    result.searched = what_was_searched(capture_, tried_);
    return result;
  }

 private:
  void add_stream() {
    const std::span<const std::uint8_t> stream = capture_.bytes;
    for (const Explanation& standard : standards_in_stream(options_)) {
      // Those with no marker are decoded at every bit.
      const double cost = standard.complexity >= kBlindSearch ? 3e7 : 0;
      scheduler_.add(10 * cost, cost, [=, this](Stop stop) { return consider({{standard}}, nullptr, stop); });
    }
    // It may be a single frame.
    if (stream.size() <= 8400) add_source({}, 8 * stream.size(), 0, 4);
    scheduler_.add(0, 0, [this](Stop) -> Commit {
      return [this, periods = periods_of_constant_bits(capture_)] {
        for (const Period& period : periods) add_source({}, 8 * period.bytes, period.start, period.rarity);
      };
    });
    for (const unsigned window : {24, 16}) {
      scheduler_.add(window == 24 ? 5e7 : 5e8, 1e8, [=, this](Stop) -> Commit {
        return [this, cuts = cuts_at_markers(stream, window)] {
          for (const Cut& cut : cuts) add_source({cut}, 8 * cut.frame_bytes, 0, cut.rarity);
        };
      });
    }
    for (const PeriodFinder& finder : period_finders(options_, fields_)) {
      for (unsigned shift = 0; shift < (finder.at_any_bit ? 8 : 1); ++shift) add_periods(finder, shift, 0);
    }
  }

  void add_periods(const PeriodFinder& finder, unsigned shift, std::size_t round) {
    // A short stream has few places to look at.
    if (round >= std::min(finder.rounds, 1 + capture_.bytes.size() / 256)) return;
    const double rank = finder.cost * finder.rarity * (shift == 0 ? 1 : 12) * static_cast<double>(round + 1);
    scheduler_.add(rank, finder.cost, [=, this](Stop stop) -> Commit {
      const ByteString shifted = bytes_from(window_of(capture_.bytes), shift, SIZE_MAX);
      const std::optional<Period> period = finder.find(shifted, round, stop);
      Cut cut;
      for (std::size_t at = period ? period->start : 0;
           period && shift != 0 && at + period->bytes <= shifted.size(); at += period->bytes) {
        std::copy_n(&shifted[at], period->bytes, std::back_inserter(cut.bytes));
        cut.offsets.push_back(8 * at + shift);
      }
      return [=, this] {
        if (period) add_source({cut}, 8 * period->bytes, shift == 0 ? period->start : 0, 0.1);
        add_periods(finder, shift, round + 1);
      };
    });
  }

  // Schedules the search of these frames, unless that is done already.
  Source* add_source(Source wanted, std::size_t bits, std::size_t start, double rarity) {
    for (Source& known : sources_) {
      if (known.sample->bits == bits && known.sample->skip == start &&
          known.cut.offsets == wanted.cut.offsets && !wanted.other_code && !known.other_code &&
          known.cut.rarity <= rarity)
        return &known;
    }
    if (sources_.size() >= kMostSources) return nullptr;
    Source& source = sources_.emplace_back();
    source.cut = std::move(wanted.cut);
    source.cut.rarity = rarity;
    source.other_code = wanted.other_code;
    const bool is_cut = !source.cut.offsets.empty();
    Capture frames = capture_;
    if (is_cut || source.other_code) frames.bytes = source.cut.bytes;
    if (is_cut) frames.frame_bits = bits;
    Sample& sample = source.sample.emplace(frames, bits, start);
    sample.is_on_air = is_cut;
    if (sample.frames.empty()) return &source;
    for (const FramePointer frame : sample.kept) {
      const std::size_t index = sample.index_of(frame);
      source.seen.push_back((is_cut ? source.cut.offsets[index] : 8 * (start + index * sample.bytes)) +
                            bits / 2);
    }
    const auto plan = [=, this, &source] {
      ByteString some;
      for (const FramePointer frame : source.sample->frames)
        some.insert(some.end(), frame, frame + source.sample->bytes);
      const bool may_be_scrambled = capture_.block > 1 && redundancy(some) < 0.5;
      for (const Explanation& standard : standards_of_size(*source.sample, options_)) {
        scheduler_.add(rarity <= 1 ? 0 : 1e6 * rarity, kTaskCost,
                       [=, this, &source](Stop stop) { return consider({{standard}}, &source, stop); });
        if (may_be_scrambled)
          scheduler_.add(6e7, kTaskCost, [=, this, &source](Stop stop) {
            return consider({{standard}}, &source, stop, true);
          });
      }
      source.proposers = proposers_for(*source.sample, options_, fields_);
      for (const Proposer& proposer : source.proposers) add_round(source, proposer, 0, 0);
    };
    // That takes a while itself.
    rarity <= 1 ? plan() : scheduler_.add(5e6 * rarity, 1e7, [plan](Stop) -> Commit { return plan; });
    return &source;
  }

  // `spent` is the work of the rounds before, which puts a proposer back if it keeps finding false leads.
  void add_round(Source& source, const Proposer& proposer, std::size_t round, double spent) {
    if (round >= proposer.rounds) return;
    const double cost = proposer.cost + kTaskCost;
    scheduler_.add((spent + cost) * std::sqrt(static_cast<double>(round + 1) * proposer.rarity) *
                       proposer.rarity * source.cut.rarity,
                   cost, [=, this, &source, &proposer](Stop stop) -> Commit {
                     const Proposal proposal = proposer.run({round, {}, source.known, stop});
                     return [=, this, &source, &proposer, work = proposal.work,
                             commit = consider(proposal, &source, stop, true, &proposer)] {
                       commit();
                       (proposer.is_binary ? tried_.binary : tried_.symbols) |= 1U << proposer.m;
                       add_round(source, proposer, round + 1, spent + cost + work);
                     };
                   });
  }

  // Measures the explanations, and confirms the best if it may beat all before it.
  Commit consider(const Proposal& proposal, Source* source, Stop stop, bool is_promising = false,
                  const Proposer* proposer = nullptr) {
    const Capture& own_frames = source == nullptr ? capture_ : source->sample->source;
    const bool is_whole = own_frames.bytes.data() == capture_.bytes.data();
    double work = proposal.work;
    Ranking ranking(own_frames, is_whole ? best_ - kRivalBits : 0, work, stop);
    std::multimap<double, const Explanation*, std::greater<>> plain;
    for (const Explanation& explanation : proposal.explanations)
      plain.emplace(ranking.add(explanation), &explanation);
    // A scrambler may be all that keeps an explanation from fitting, or lie under one that does.
    for (std::size_t tried = 0; const auto& [bits, explanation] : plain) {
      const bool is_close = bits > 0 && bits + 8 > plain.begin()->first;
      if (source == nullptr || stop || ++tried > (is_close ? 24 : 8)) break;
      if (!is_promising && bits + kRivalBits < std::max(is_whole ? best_ : 0, 64.0)) break;
      work += 1.5e7;
      for (const Explanation& scrambled : with_scramblers(*explanation, *source->sample))
        ranking.add(scrambled);
    }
    const std::vector<std::uint64_t> unseen;
    std::optional<Finding> finding =
        ranking.best_confirmed(source != nullptr && is_whole ? source->seen : unseen);
    // The frames were cut out, or are only some of the pages. What counts is the capture as the user has it.
    if (finding && !is_whole && (!source->other_code || finding->candidate.unexplained.empty())) {
      Ranking wholes(capture_, best_ - kRivalBits, work, stop);
      for (Explanation& own : ranking.explanations()) {
        // A search does not say where it corrects.
        if (own.missing.empty() && finding->has_recurring_error) own.missing = finding->candidate.unexplained;
        wholes.add(source->other_code ? either(own, *source->other_code)
                                      : as_search(own, source->cut.frame_bytes != 0));
      }
      finding = wholes.best_confirmed(source->seen);
    } else if (!is_whole) {
      finding.reset();
    }
    return [=, this, outlines = proposal.outlines] {
      scheduler_.charge(work);
      if (!finding) return;
      if (source != nullptr && finding->is_snug) source->known.insert(outlines.begin(), outlines.end());
      findings_.push_back(*finding);
      if (finding->explained > best_) adopt(*finding, source, proposer);
    };
  }

  // Decides what is still worth looking for.
  void adopt(const Finding& finding, Source* source, const Proposer* found_by) {
    const bool is_much_better = finding.explained > kMuchBetter * best_;
    best_ = finding.explained;
    const Explanation& best = finding.explanation;
    scheduler_.limit(finding.is_snug ? 1 : INFINITY,
                     finding.candidate.unexplained.empty() ? kSecondThoughts : INFINITY);
    if (!is_much_better) return;
    if (source == nullptr && !best.search && finding.frame_bits != 0)
      source = add_source({}, finding.frame_bits, best.skip, 1);
    if (source == nullptr) return;
    const Sample& sample = *source->sample;
    if (finding.foreign.size() >= 3 && !source->other_code) {
      // The pages that it explains are erased, and the search starts afresh on what is left.
      ByteString left(capture_.bytes.size(), 0xff);
      for (const std::size_t at : finding.foreign) std::copy_n(&capture_.bytes[at], sample.bytes, &left[at]);
      add_source({.cut = {std::move(left)}, .other_code = best}, sample.bits, sample.skip, 0.25);
    }

    // It may be a weaker code that contains the true one. But it shows which frames are clean, so one more
    // round on those settles that.
    Trial clean;
    for (const FramePointer frame : sample.frames) {
      const std::size_t index = sample.index_of(frame);
      const std::size_t at =
          source->cut.offsets.empty() ? sample.skip + index * sample.bytes : source->cut.offsets[index] / 8;
      if (clean.size() < 4 && std::ranges::binary_search(finding.clean, at)) clean.push_back(frame);
    }
    if (clean.size() < 4) clean.clear();
    for (const Proposer& proposer : source->proposers) {
      const bool is_related =
          found_by != nullptr && proposer.is_binary == found_by->is_binary && proposer.m == found_by->m;
      const double rank = proposer.cost * proposer.rarity / (is_related ? 6e8 : 6e7);
      if (rank >= 1 || !proposer.checks_answers) continue;
      scheduler_.add(rank, proposer.cost, [=, this, &proposer, checked = best_](Stop stop) -> Commit {
        if (best_ > kMuchBetter * checked) return {};
        return consider(proposer.run({0, clean, source->known, stop}), source, stop, true, &proposer);
      });
    }
  }

  Capture capture_;
  const IdentifyOptions& options_;
  ByteString thinned_;
  SearchFields fields_;
  Scheduler scheduler_;
  // Only commits change these.
  std::deque<Source> sources_;
  std::vector<Finding> findings_;
  double best_ = 0;
  FieldsTried tried_;
};

}  // namespace
}  // namespace detail

Identification identify(const Capture& capture, const IdentifyOptions& options) {
  if (capture.unit_bits != 1 && capture.unit_bits != 8 && capture.unit_bits != 16)
    throw Error("unit_bits is 1, 8 or 16");
  if (capture.frame_bits % capture.unit_bits != 0) throw Error("a frame is not a whole number of units");
  if (capture.frame_bits == 0 && capture.unit_bits != 8)
    throw Error("a stream of unknown period must be bytes");
  if (capture.frame_bits > 8 * detail::kLongestFrame)
    throw Error("a frame to identify has at most 65536 bytes");
  if (capture.block == 0 || capture.block > 4096) throw Error("a block has 1 to 4096 frames");
  if (capture.block > 1 && capture.frame_bits == 0) throw Error("a block needs the size of its frames");
  if (options.m != 0 && (options.m < 3 || options.m > 16)) throw Error("m is from 3 to 16");
  if (options.t > 4096) throw Error("t is at most 4096");
  if (options.sector_bytes != 0 && (options.sector_bytes < 16 || options.sector_bytes > 4096))
    throw Error("a sector has 16 to 4096 bytes");
  if (!(options.time_limit > 0)) throw Error("the time limit must be above 0");
  if (!(options.effort > 0)) throw Error("the effort must be above 0");
  if (options.threads > 1024) throw Error("there may be at most 1024 threads");
  return detail::Search(capture, options).run();
}

}  // namespace alternant
