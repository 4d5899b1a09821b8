#include "lib/identify/proposers.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/frames/bit_copy.hpp"
#include "lib/identify/confirm.hpp"
#include "lib/identify/masks.hpp"
#include "lib/identify/pages.hpp"
#include "lib/identify/plans.hpp"
#include "lib/identify/standards.hpp"

namespace alternant::detail {
namespace {

void add_hypothesis(Proposal& proposal, const Hypothesis& hypothesis, const Sample& sample,
                    FramePointer clean = nullptr) {
  proposal.work += 3e5 + 1e3 * static_cast<double>(sample.bytes);
  if (std::optional<Explanation> explanation = describe(hypothesis, sample, clean))
    proposal.explanations.push_back(std::move(*explanation));
}

// A controller knows what the parity cannot show: which bytes are the user's.
void add_controllers(Proposal& proposal, const Hypothesis& hypothesis, const Sample& sample) {
  const Explanations alike = controllers_like(hypothesis.spec, sample);
  proposal.explanations.insert(proposal.explanations.begin(), alike.begin(), alike.end());
}

void add_structure(Proposal& proposal, const Structure& structure, const Attempt& attempt,
                   const Sample& sample, const SearchField& field) {
  const Outline outline{structure.words[0].view.binary, field.m, structure.roots.length,
                        structure.words.size(), structure.words[0].segments.size()};
  const FoundWord& word = structure.words[0];
  const std::size_t symbols =
      word.segments.front().size() + (word.segments.size() > 1 ? word.segments.back().size() : 0);
  // A code that covers so little is not worth describing, even as a part.
  if (6 * structure.words.size() * symbols * word.view.width < count_bits(sample.varying)) return;
  // Data that repeats itself is a code with hardly any message.
  if (symbols > 32 && 5 * structure.roots.length > (word.view.binary ? 2 : 3) * symbols) return;
  if (attempt.known.contains(outline) || std::ranges::count(proposal.outlines, outline) > 1) return;
  proposal.outlines.push_back(outline);
  const std::vector<Hypothesis> hypotheses = hypotheses_for(structure, sample, field);
  // If the plainest is not there, none of the others is.
  const std::optional<Explanation> plainest =
      hypotheses.empty() ? std::nullopt : describe(hypotheses[0], sample);
  if (!plainest || !read_and_confirm(*plainest, sample.source, proposal.work)) return;
  for (const Hypothesis& hypothesis : hypotheses) add_hypothesis(proposal, hypothesis, sample);
  add_controllers(proposal, hypotheses[0], sample);
}

// Words that take turns are together one word of a weaker code, whose roots are roots of theirs.
void add_with_deeper(Proposal& proposal, const Structure& structure, const Attempt& attempt,
                     const Sample& sample, const SearchField& field) {
  const std::size_t before = proposal.explanations.size();
  add_structure(proposal, structure, attempt, sample, field);
  const auto& [view, segments] = structure.words[0];
  if (proposal.explanations.size() == before || view.binary || segments.size() > 1 ||
      view.depth != structure.words.size())
    return;
  for (const std::uint32_t times : {2, 3, 4, 5, 8}) {
    const auto [first, step, length] = structure.roots;
    Structure deeper{
        structure.basis, {field.times(first, times), field.times(step, times), length}, {}, structure.trial};
    View own = view;
    own.depth *= times;
    const std::int64_t row = own.depth * own.width;
    const std::int64_t end = view.first_bit(segments[0].end);
    const auto symbols =
        std::min((segments[0].size() + times - 1) / times, static_cast<std::size_t>(end / row));
    if (symbols <= length || field.order(deeper.roots.step) < symbols) continue;
    for (own.offset = end - row * static_cast<std::int64_t>(symbols); deeper.words.size() < own.depth;
         own.offset += own.width)
      deeper.words.push_back({own, {{0, symbols, 0}}});
    add_structure(proposal, deeper, attempt, sample, field);
  }
}

Proposal from_clean_frames(const Plan& plan, const Attempt& attempt, const Sample& sample,
                           const SearchField& field) {
  Proposal proposal;
  const Trial& trial = attempt.clean.empty() ? sample.trials[attempt.round] : attempt.clean;
  for (const Seed& seed :
       (plan.by_divisor ? propose_by_divisor : propose_by_sums)(plan, sample, trial, field, attempt.stop)) {
    if (attempt.stop) break;
    const std::optional<Structure> structure = complete(seed, sample, field);
    const std::size_t symbols = seed.segments.back().end - seed.segments.front().first;
    proposal.work += structure ? 150 * static_cast<double>(sample.bits) : 200 * static_cast<double>(symbols);
    if (structure) add_with_deeper(proposal, *structure, attempt, sample, field);
  }
  return proposal;
}

Proposal from_pages(const PagePlan& plan, const Attempt& attempt, const Sample& sample,
                    const SearchField& field) {
  Proposal proposal;
  const Pages pages(sample, plan.order);
  for (const PageSeed& seed : propose_by_decoding(pages, plan, attempt.round, field, attempt.stop)) {
    const Outline outline{true, field.m, seed.root, seed.shape.bits(), seed.shape.pieces.size()};
    if (attempt.stop || attempt.known.contains(outline)) break;
    const std::optional<PageCode> found = find_words(pages, plan, seed, field, proposal.work);
    if (!found) continue;
    proposal.outlines.push_back(outline);
    const ByteString blank(sample.bytes, found->against == Against::ones ? 0xff : 0);
    add_hypothesis(proposal, found->hypothesis, sample,
                   found->against == Against::partner ? nullptr : blank.data());
    add_controllers(proposal, found->hypothesis, sample);
    break;
  }
  return proposal;
}

// For Reed-Solomon words of bytes that fill the frame.
void add_by_syndromes(std::vector<Proposer>& all, const Plan& plan, const Sample& sample,
                      SearchFields& fields) {
  const View& view = plan.view;
  const auto [first, end] = sample.varying_bytes();
  const std::size_t symbols = (end - first + view.depth - 1) / view.depth;
  if (view.binary || view.width != 8 || view.order != FrameBits::msb || symbols < 16 ||
      symbols >> view.m != 0 || sample.frames.size() < 8)
    return;
  for (const bool any_step : {false, true}) {
    const auto run = [plan, any_step, &sample, &fields](const Attempt& attempt) {
      Proposal proposal;
      const SearchField& field = fields[plan.view.m];
      if (const auto structure =
              propose_by_syndromes(plan, sample, attempt.round, any_step, field, proposal.work))
        add_with_deeper(proposal, *structure, attempt, sample, field);
      return proposal;
    };
    const double cost = std::ldexp(any_step ? 8e7 : 1e7, 2 * static_cast<int>(view.m) - 16) /
                        (plan.bases == Plan::Bases::dual ? 30 : 1);
    all.push_back(
        {run, view.m, false, !any_step, cost, (any_step ? 4 : 1) * plan.rarity, any_step ? 6U : 24U});
  }
}

}  // namespace

std::vector<Proposer> proposers_for(const Sample& sample, const IdentifyOptions& options,
                                    SearchFields& fields) {
  std::vector<Proposer> all;
  for (const Plan& plan : plans_for(sample, options)) {
    all.push_back({[plan, &sample, &fields](const Attempt& attempt) {
                     return from_clean_frames(plan, attempt, sample, fields[plan.view.m]);
                   },
                   plan.view.m, plan.view.binary, true, plan.cost, plan.rarity,
                   std::min<std::size_t>(plan.rarity <= 4    ? 200
                                         : plan.rarity <= 16 ? 24
                                                             : 12,
                                         sample.trials.size())});
    add_by_syndromes(all, plan, sample, fields);
  }
  for (const PagePlan& plan : page_plans_for(sample, options)) {
    all.push_back({[plan, &sample, &fields](const Attempt& attempt) {
                     return from_pages(plan, attempt, sample, fields[plan.m]);
                   },
                   plan.m, true, plan.is_usual && plan.rarity <= 2, plan.cost, plan.rarity,
                   std::min<std::size_t>((sample.frames.size() + 1) / 2, 12)});
  }
  // Nearly every transmitter sends bytes under Reed-Solomon, and its stream may be cut in many ways.
  for (Proposer& proposer : all) {
    if ((sample.is_on_air || sample.source.frame_bits == 0) && (proposer.is_binary || proposer.m != 8))
      proposer.rarity *= proposer.is_binary ? 8 : 24;
  }
  return all;
}

Explanation either(const Explanation& first, const Explanation& second) {
  Explanation both = second;
  both.spec += " or " + first.spec;
  both.complexity += first.complexity + 8;
  both.log2_search_size += first.log2_search_size;
  both.fitted_mask |= first.fitted_mask;
  both.standard.clear();
  both.seen = first.seen;
  std::ranges::copy_if(first.doubts, std::back_inserter(both.doubts), [&](const std::string& doubt) {
    return std::ranges::count(second.doubts, doubt) == 0;
  });
  if (both.missing.empty()) both.missing = first.missing;
  return both;
}

std::vector<std::string> what_was_searched(const Capture& capture, FieldsTried tried) {
  std::vector<std::string> phrases{"the catalogue's standards and controllers"};
  if (capture.frame_bits == 0) {
    phrases.emplace_back(
        "frames shown by a marker, by constant bits, by words over GF(256), or by binary words from the "
        "first byte on");
  }
  for (const auto& [name, fields] :
       {std::pair{"Reed-Solomon codes", tried.symbols}, {"binary BCH codes", tried.binary}}) {
    if (fields == 0) continue;
    const int least = std::countr_zero(fields);
    const int most = 31 - std::countl_zero(fields);
    phrases.push_back(name + (" with m = " + std::to_string(least)) +
                      (most > least ? " to " + std::to_string(most) : ""));
  }
  return phrases;
}

}  // namespace alternant::detail
