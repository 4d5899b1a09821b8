// Proposes Reed-Solomon codes by decoding, so that no word need be clean.
//
// A word's values at a code's r roots are its syndromes, and with w errors those obey a recurrence of order
// w. So among its values at β⁰, β¹, β² and so on, a run of r has r − 2w terms more than it takes to fix their
// recurrence. Noise has each such term once in 2^m.
#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "lib/identify/complete.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kLongestRun = 72;

struct CalmRun {
  std::size_t spare = 0;  // Its terms, less twice the order of their recurrence.
  std::uint32_t first = 0;
  std::uint32_t length = 0;
};

// Berlekamp-Massey from each start. `logs` go once round the cycle, and then on for `longest` terms.
CalmRun calmest_run(std::span<const std::uint32_t> logs, std::size_t longest, const SearchField& search) {
  const GaloisField& field = search.field;
  CalmRun best;
  std::array<std::array<std::uint32_t, kLongestRun + 1>, 2> kept{};
  for (std::uint32_t first = 0; first < search.group_order; ++first) {
    std::array<Element, kLongestRun + 2> locator{1};
    std::uint32_t* before = kept[0].data();  // As logarithms.
    std::uint32_t* current = kept[1].data();
    std::uint32_t pivot = before[0] = 0;
    for (std::size_t n = 0, order = 0, before_order = 0, shift = 1; n < longest; ++n, ++shift) {
      Element discrepancy = 0;
      for (std::size_t i = 0; i <= order; ++i)
        discrepancy ^= field.exp((current[i] = field.log(locator[i])) + logs[first + n - i]);
      if (discrepancy == 0) {
        if (n + 1 > 2 * order + best.spare)
          best = {n + 1 - 2 * order, first, static_cast<std::uint32_t>(n + 1)};
        continue;
      }
      const std::uint32_t size = field.log(discrepancy);
      const std::uint32_t factor = size >= pivot ? size - pivot : size + search.group_order - pivot;
      for (std::size_t i = 0; i <= before_order; ++i) locator[i + shift] ^= field.exp(before[i] + factor);
      if (2 * order > n) continue;
      std::swap(before, current);
      before_order = std::exchange(order, n + 1 - order);
      pivot = size;
      shift = 0;
    }
  }
  return best;
}

class WornWords {
 public:
  // The words end with the last byte that varies, since that is parity; or `trimmed` bytes before it.
  WornWords(const Plan& plan, const Sample& sample, const SearchField& field, std::size_t trimmed = 0)
      : sample_(sample), field_(field), view_(plan.view) {
    const auto [first, last] = sample.varying_bytes();
    const std::size_t end = last - trimmed;
    symbols_ = std::min((end - first + view_.depth - 1), end) / view_.depth;
    view_.offset = static_cast<std::int64_t>(8 * (end - 1 - (symbols_ - 1) * view_.depth));
  }

  // Of the last word of a frame, or of its difference from the next.
  std::vector<Element> values(std::size_t f, bool is_masked, const SymbolBasis& basis) const {
    const FramePointer frame = sample_.frames[f % sample_.frames.size()];
    const FramePointer partner = sample_.frames[(f + 1) % sample_.frames.size()];
    std::vector<Element> all(field_.group_order);
    for (std::uint32_t i = 0; i < symbols_; ++i) {
      const std::uint32_t log =
          field_.field.log(basis.element(view_.read(frame, i) ^ (is_masked ? view_.read(partner, i) : 0)));
      for (std::uint32_t point = 0; point < all.size(); ++point)
        all[point] ^= field_.field.exp(log + field_.fold((field_.group_order - point) * i));
    }
    return all;
  }

  CalmRun run_in(const std::vector<Element>& values, std::uint32_t step, std::size_t longest) const {
    std::vector<std::uint32_t> logs(values.size() + longest);
    for (std::uint32_t i = 0; i < logs.size(); ++i)
      logs[i] = field_.field.log(values[i * step % values.size()]);
    return calmest_run(logs, longest, field_);
  }

  // The run on which most frames agree. One that has no end shows only that few symbols are not zero.
  std::optional<Structure> borne_out(bool is_masked, const SymbolBasis& basis, std::uint32_t step) const {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> votes;
    const std::size_t longest = std::min({kLongestRun, symbols_, std::size_t{field_.group_order}});
    for (std::size_t f = 0; f < std::min<std::size_t>(sample_.frames.size(), 32); ++f) {
      const CalmRun run = run_in(values(f, is_masked, basis), step, longest);
      if (run.spare < 3 || run.length == longest || ++votes[{run.first, run.length}] < 4) continue;
      Structure structure{basis, {field_.times(run.first, step), step, run.length}, {}};
      for (View view = view_; structure.words.size() < view.depth; view.offset -= view.width)
        structure.words.insert(structure.words.begin(), {view, {{0, symbols_, 0}}});
      return structure;
    }
    return std::nullopt;
  }

 private:
  const Sample& sample_;
  const SearchField& field_;
  View view_;
  std::size_t symbols_;
};

}  // namespace

std::optional<Structure> propose_by_syndromes(const Plan& plan, const Sample& sample, std::size_t round,
                                              bool any_step, const SearchField& field, double& work) {
  const WornWords words(plan, sample, field);
  const bool is_masked = round % 3 != 0;
  std::tuple<std::size_t, SymbolBasis, std::uint32_t> best;
  // A run may be read from either end, so half of the steps will do.
  std::vector<std::uint32_t> steps;
  for (std::uint32_t step = 1; 2 * step < field.group_order; ++step) {
    if (std::gcd(step, field.group_order) == 1) steps.push_back(step);
  }
  const bool is_dual = plan.bases == Plan::Bases::dual;
  for (const std::uint32_t gamma : is_dual ? std::vector{1U} : field.irreducible_roots) {
    const SymbolBasis basis = is_dual ? SymbolBasis::ccsds_dual(field) : SymbolBasis(field, gamma, field.m);
    const std::vector<Element> values = words.values(round, is_masked, basis);
    for (const std::uint32_t step : steps) {
      const bool is_usual = std::ranges::any_of(std::array{1U, 11U}, [&](std::uint32_t usual) {
        return step == field.times(usual, basis.gamma) ||
               step == field.minus(field.times(usual, basis.gamma));
      });
      if (is_usual == any_step) continue;
      const std::size_t spare = words.run_in(values, step, any_step ? 14 : 28).spare;
      if (spare > std::get<0>(best)) best = {spare, basis, step};
    }
  }
  if (std::get<0>(best) < 3) return std::nullopt;
  work += 1.5e8;
  const SymbolBasis& basis = std::get<1>(best);
  std::uint32_t step = std::get<2>(best);
  // Every other root, or every third, is a run too.
  const std::vector<Element> values = words.values(round, is_masked, basis);
  for (std::size_t most = words.run_in(values, step, 48).spare; const std::uint32_t other : steps) {
    if (const std::size_t spare = words.run_in(values, other, 48).spare; spare > most)
      std::tie(most, step) = std::pair(spare, other);
  }
  // Frames that were cut from a stream may run on into the gap after them, and that only looked like errors.
  std::pair<std::size_t, std::size_t> calmest;
  for (std::size_t trimmed = 0; sample.is_on_air && trimmed < 12; ++trimmed) {
    const WornWords shorter(plan, sample, field, trimmed);
    std::size_t all = 0;
    for (std::size_t f = 0; f < 8; ++f) all += shorter.run_in(shorter.values(f, true, basis), step, 34).spare;
    if (all > calmest.first) calmest = {all, trimmed};
  }
  // A scrambler may be zero at only some of the roots.
  const WornWords whole(plan, sample, field, calmest.second);
  const std::optional<Structure> masked = whole.borne_out(true, basis, step);
  const std::optional<Structure> bare = whole.borne_out(false, basis, step);
  return bare && (!masked || masked->roots.length < bare->roots.length) ? bare : masked;
}

}  // namespace alternant::detail
