// The search for an unknown code. Start reading this folder here.
//
//     stage   finds                                                       in
//       0     a stream's period, and so its frames                        periods.hpp
//       1     a seed: one root, and one word, from a few frames           propose.hpp
//       2     a structure: all the roots, and all the words               complete.hpp
//       3     hypotheses: the specs that have that structure              hypotheses.hpp
//       4     an explanation: the simplest of those, with its mask        simplest.hpp
//       5     a finding, if it decodes the sample too well for chance     confirm.hpp
//
// A standard whose frames have the right size goes straight to stage 5.
//
// Each task of the scheduler tries one plan (plans.hpp) on one trial, which is a bet that a few frames are
// clean. So each plan comes round again with other frames, after all that is cheaper or likelier has had as
// much time. The first code that is confirmed may be a weaker one that contains the true code. But it shows
// which frames are clean, so one more round on those settles it.
#include <alternant/identify.hpp>

#include <algorithm>
#include <bit>
#include <deque>
#include <thread>
#include <tuple>

#include "lib/identify/confirm.hpp"
#include "lib/identify/periods.hpp"
#include "lib/identify/plans.hpp"
#include "lib/identify/scheduler.hpp"
#include "lib/identify/standards.hpp"

namespace alternant {
namespace detail {
namespace {

using Stop = const std::atomic<bool>&;

// The size of a search among the standards, with room to spare.
constexpr double kLog2Standards = 11;
// What the last round may spend on one plan, in steps times rarity.
constexpr double kLastRoundBudget = 6e7;
constexpr std::size_t kLongestFrame = std::size_t{1} << 16;

std::size_t rounds_for(double rarity) { return rarity <= 4 ? 60 : rarity <= 16 ? 24 : 12; }

Explanation as_explanation(const SizedStandard& standard) {
  return {.spec = standard.spec, .log2_search_size = kLog2Standards};
}

class Search {
 public:
  Search(const Capture& capture, const IdentifyOptions& options)
      : capture_(capture), options_(options), standards_(sized_standards(capture, options)) {}

  Identification run() {
    Identification result;
    if (capture_.frame_bits != 0) {
      result.useful_frames = add_frames(capture_.frame_bits, 0, 1);
    } else {
      add_stream();
    }
    const std::size_t threads =
        options_.threads != 0 ? options_.threads : std::max(1U, std::thread::hardware_concurrency());
    result.stopped = !scheduler_.run(threads, options_.time_limit, options_.progress);
    if (best_) result.candidates.push_back(best_->candidate);
    for (const Finding& finding : findings_) {
      // Only another standard, which has no complexity, can explain as much and differ in more than its
      // wording.
      if (finding.complexity == 0 && finding.candidate.spec != result.candidates[0].spec &&
          finding.explained * Finding::kSame >= best_->explained)
        result.candidates.push_back(finding.candidate);
    }
    result.searched = searched();
    return result;
  }

 private:
  struct Frames {
    Frames(const Capture& capture, std::size_t bits, std::size_t start) : sample(capture, bits, start) {}
    Sample sample;
    std::vector<Plan> plans;
  };

  // Structures that agree in all this are taken to be one, since describing each takes a while.
  using Outline = std::tuple<const Frames*, bool, unsigned, std::size_t, std::size_t, std::size_t>;

  bool is_known(const Outline& outline) {
    const std::scoped_lock lock(mutex_);
    return std::ranges::count(outlines_, outline) > 0;
  }

  void add_stream() {
    const std::span<const std::uint8_t> stream = capture_.bytes;
    scheduler_.add(0, [this](Stop) {
      for (const Period& period : periods_of_constant_bits(capture_))
        add_frames(8 * period.bytes, period.start, period.rarity);
    });
    // It may be a single frame, or a file of some standard's words.
    if (!stream.empty() && stream.size() <= 8400) add_frames(8 * stream.size(), 0, 4);
    for (const SizedStandard& standard : standards_) {
      if (standard.frame_bits > 8 * std::uint64_t{stream.size()}) continue;
      scheduler_.add(2e4 * static_cast<double>(standard.frame_bits), [this, &standard](Stop) {
        const Sample sample(capture_, (standard.frame_bits + 7) / 8 * 8, 0);
        if (!sample.frames.empty() && confirm(as_explanation(standard), sample))
          add_frames(sample.bits, 0, 1);
      });
    }
    if (options_.family != Family::bch && (options_.m == 0 || options_.m == 8)) {
      for (const auto& [depth, rarity] :
           {std::pair{1, 1}, {2, 1}, {4, 1}, {5, 1}, {3, 6}, {8, 6}, {16, 20}}) {
        for (const auto& [shortest, cost] : {std::pair{255, 1e7}, {8, 3e7}}) {
          add_periods(cost * rarity, 0,
                      [this, stream, d = depth, n = shortest](std::size_t round, Stop stop) {
                        return period_of_roots(stream, d, n, round, fields_[8], stop);
                      });
        }
      }
    }
    for (const bool low_bit_first : {false, true}) {
      if (options_.family == Family::rs) break;
      add_periods(low_bit_first ? 2e9 : 1e9, 0, [=](std::size_t round, Stop stop) {
        return period_of_divisor(stream, low_bit_first, 2 * round, stop);
      });
    }
  }

  void add_periods(double rank, std::size_t round,
                   const std::function<std::optional<Period>(std::size_t, Stop)>& find) {
    scheduler_.add(rank * static_cast<double>(round + 1), [=, this](Stop stop) {
      if (const std::optional<Period> period = find(round, stop))
        add_frames(8 * period->bytes, period->start, 0.1);
      // A short stream has few places to look at.
      if (round + 1 < std::min<std::size_t>(rank < 1e8 ? 32 : 8, 1 + capture_.bytes.size() / 256))
        add_periods(rank, round + 1, find);
    });
  }

  // Cuts the capture into frames of this size, and schedules their search. Returns how many are of use.
  std::size_t add_frames(std::size_t bits, std::size_t start, double rarity) {
    std::unique_lock lock(mutex_);
    for (const Frames& known : frames_) {
      if (known.sample.bits == bits && known.sample.skip == start && rarity >= 1) return known.sample.count();
    }
    if (frames_.size() >= 32) return 0;
    Frames& frames = frames_.emplace_back(capture_, bits, start);
    if (frames.sample.frames.empty()) return 0;
    frames.plans = plans_for(frames.sample, options_);
    lock.unlock();

    scheduler_.add(0, [this, &frames](Stop) { try_standards(frames); });
    for (const Plan& plan : frames.plans) add_round(frames, plan, rarity, 0);
    return frames.sample.count();
  }

  void try_standards(const Frames& frames) {
    const Sample& sample = frames.sample;
    for (const SizedStandard& standard : standards_) {
      const bool fits = capture_.unit_bits == 1 ? standard.frame_bits == sample.bits
                                                : (standard.frame_bits + 7) / 8 == sample.bytes;
      if (fits) consider(as_explanation(standard), frames, nullptr);
    }
  }

  void add_round(const Frames& frames, const Plan& plan, double rarity, std::size_t round) {
    if (round >= std::min(rounds_for(plan.rarity), frames.sample.trials.size())) return;
    const double rank = std::max(plan.cost, 2e5) * plan.rarity * rarity * static_cast<double>(round + 1);
    scheduler_.add(rank, [=, this, &frames, &plan](Stop stop) {
      try_plan(frames, plan, frames.sample.trials[round], stop);
      add_round(frames, plan, rarity, round + 1);
    });
  }

  void try_plan(const Frames& frames, const Plan& plan, const Trial& trial, Stop stop) {
    const SearchField& field = fields_[plan.view.m];
    for (const Seed& seed :
         (plan.by_divisor ? propose_by_divisor : propose_by_sums)(plan, frames.sample, trial, field, stop)) {
      if (stop) return;
      const std::optional<Structure> structure = complete(seed, frames.sample, field);
      if (!structure) continue;
      const Outline outline{&frames,
                            plan.view.binary,
                            plan.view.m,
                            structure->roots.length,
                            structure->words.size(),
                            structure->words[0].segments.size()};
      if (is_known(outline)) continue;
      const std::optional<Explanation> explanation = simplest_explanation(*structure, frames.sample, field);
      if (!explanation || !consider(*explanation, frames, &plan)) continue;
      const std::scoped_lock lock(mutex_);
      outlines_.push_back(outline);
    }
    const std::scoped_lock lock(mutex_);
    if (!stop) (plan.view.binary ? binary_fields_ : symbol_fields_) |= 1U << plan.view.m;
  }

  // Returns whether it is confirmed. `found_by` is null for a standard.
  bool consider(const Explanation& explanation, const Frames& frames, const Plan* found_by) {
    const std::optional<Finding> finding = confirm(explanation, frames.sample);
    if (!finding) return false;
    {
      const std::scoped_lock lock(mutex_);
      findings_.push_back(*finding);
      if (!best_ || finding->is_better_than(*best_)) best_ = finding;
    }
    if (!finding->is_partial) scheduler_.finish_with(last_round(frames, finding->cleanest, found_by));
    return true;
  }

  std::multimap<double, Scheduler::Task> last_round(const Frames& frames,
                                                    const std::vector<FramePointer>& cleanest,
                                                    const Plan* found_by) {
    std::multimap<double, Scheduler::Task> tasks;
    const Trial trial =
        cleanest.size() >= 8 ? Trial(cleanest.begin(), cleanest.begin() + 4) : frames.sample.trials[0];
    for (const Plan& plan : frames.plans) {
      const bool is_related = found_by != nullptr && plan.view.binary == found_by->view.binary &&
                              plan.view.m == found_by->view.m && plan.view.order == found_by->view.order &&
                              plan.bases == found_by->bases;
      if (plan.cost * plan.rarity > (is_related ? 16 : 1) * kLastRoundBudget) continue;
      tasks.emplace(plan.cost * plan.rarity,
                    [this, &frames, &plan, trial](Stop stop) { try_plan(frames, plan, trial, stop); });
    }
    if (found_by != nullptr) tasks.emplace(0, [this, &frames](Stop) { try_standards(frames); });
    return tasks;
  }

  std::vector<std::string> searched() const {
    std::vector<std::string> phrases{"the catalogue's standards of a fixed size"};
    if (capture_.frame_bits == 0) {
      phrases.emplace_back(
          "periods shown by constant bits, by words over GF(256), or by binary words from the first byte on");
    }
    for (const auto& [name, fields] :
         {std::pair{"Reed-Solomon codes", symbol_fields_}, {"binary BCH codes", binary_fields_}}) {
      if (fields == 0) continue;
      const int least = std::countr_zero(fields);
      const int most = 31 - std::countl_zero(fields);
      phrases.push_back(name + (" with m = " + std::to_string(least)) +
                        (most > least ? " to " + std::to_string(most) : ""));
    }
    return phrases;
  }

  const Capture& capture_;
  const IdentifyOptions& options_;
  const std::vector<SizedStandard> standards_;
  SearchFields fields_;
  Scheduler scheduler_;

  std::mutex mutex_;  // Guards all below.
  std::deque<Frames> frames_;
  std::vector<Finding> findings_;
  std::vector<Outline> outlines_;
  std::optional<Finding> best_;
  // A bit for each m that a trial has been made in.
  std::uint32_t symbol_fields_ = 0;
  std::uint32_t binary_fields_ = 0;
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
  if (options.m != 0 && (options.m < 3 || options.m > 16)) throw Error("m is from 3 to 16");
  if (options.t > 4096) throw Error("t is at most 4096");
  if (options.sector_bytes != 0 && (options.sector_bytes < 16 || options.sector_bytes > 4096))
    throw Error("a sector has 16 to 4096 bytes");
  if (!(options.time_limit > 0)) throw Error("the time limit must be above 0");
  if (options.threads > 1024) throw Error("there may be at most 1024 threads");
  return detail::Search(capture, options).run();
}

}  // namespace alternant
