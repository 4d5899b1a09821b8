#include "lib/stages/root_search.hpp"

#include <algorithm>

#include "lib/compiler.hpp"

namespace alternant::detail {
namespace {

#if defined(ALTERNANT_GNU)
constexpr std::size_t kShortList = 256;

// A position's place in the sorted list is the number of smaller ones. For a short list, counting those is
// quicker than a sort whose branches cannot be predicted. The ranks come 8 at a time, in a vector that every
// processor has, where a true comparison is −1. Returns whether the positions are distinct.
bool sort_by_counting(std::span<const std::uint32_t> unsorted, std::uint32_t* sorted) {
  using Eight ALTERNANT_VECTOR(16) = std::int16_t;
  // Those vectors compare with a sign, and flipping the top bit keeps the order.
  const auto key = [](std::uint32_t position) { return static_cast<std::int16_t>(position ^ 0x8000); };
  const std::size_t count = unsorted.size();
  Eight repeated[kShortList];
  for (std::size_t i = 0; i < count; ++i) repeated[i] = Eight{} + key(unsorted[i]);

  std::size_t sum = 0;
  for (std::size_t first = 0; first < count; first += 8) {
    const std::uint32_t* own = &unsorted[first];  // The list has room for kSpareZeros more.
    const Eight keys{key(own[0]), key(own[1]), key(own[2]), key(own[3]),
                     key(own[4]), key(own[5]), key(own[6]), key(own[7])};
    Eight ranks{};
    std::size_t other = 0;
    for (; other + 2 <= count; other += 2) ranks -= (repeated[other] < keys) + (repeated[other + 1] < keys);
    if (other < count) ranks -= repeated[other] < keys;
    for (std::size_t i = 0; i < std::min<std::size_t>(8, count - first); ++i) {
      sorted[ranks[i]] = own[i];
      sum += ranks[i];
    }
  }
  // A repeated position shares its rank, which lowers their sum.
  return 2 * sum == count * (count - 1);
}
#endif

}  // namespace

RootSearchStage::RootSearchStage(const Description& code, const SupportEvaluator& evaluator, const Plan& plan)
    : code_(&code), evaluator_(&evaluator), plan_(&plan) {
  if (plan.closed_forms_to == 0 && !evaluator.by_element()) return;
  // No position is this high unless the support is the whole field.
  position_of_.assign(code.field.size(), 0xffff);
  for (std::size_t j = 0; j < code.n(); ++j) position_of_[code.support[j]] = static_cast<std::uint16_t>(j);
  ALTERNANT_EXPECT(plan.closed_forms_to <= SmallRoots::kMaxDegree);
  small_roots_.emplace(code.field, code.r / 2);
}

bool RootSearchStage::to_positions(std::span<std::uint32_t> roots, std::uint32_t* positions) const {
  std::uint32_t highest = 0;
  for (std::uint32_t& root : roots) {
    root = position_of_[root];
    highest = std::max(highest, root);
  }
  if (highest >= code_->n()) return false;
  if (roots.size() <= 2) {
    positions[0] = std::min(roots.front(), roots.back());
    positions[roots.size() - 1] = highest;
    return roots.size() == 1 || positions[0] != highest;
  }
#if defined(ALTERNANT_GNU)
  if (roots.size() <= kShortList) return sort_by_counting(roots, positions);
#endif
  // The formula for a quartic can give a root twice.
  std::uint32_t* const end = std::ranges::copy(roots, positions).out;
  std::sort(positions, end);
  return std::adjacent_find(positions, end) == end;
}

bool RootSearchStage::find(std::span<const Element> locator, std::uint32_t* positions,
                           EvaluationScratch& scratch) const {
  const std::size_t degree = locator.size() - 1;
  const std::span<std::uint32_t> roots(scratch.unsorted.data(), degree);
  if (degree <= plan_->closed_forms_to && small_roots_) {
    plan_->took(Task::roots, Route::closed_form);
    std::array<Element, SmallRoots::kMaxDegree> found{locator.back()};
    const auto answer = degree == 1 ? SmallRoots::Answer::found : small_roots_->solve(locator, found.data());
    if (answer != SmallRoots::Answer::declined) {
      for (std::size_t i = 0; i < degree; ++i) roots[i] = found[i];
      return answer == SmallRoots::Answer::found && to_positions(roots, positions);
    }
  }

  plan_->took(Task::roots, Route::everywhere);
  const bool by_element = evaluator_->by_element();
  const std::size_t count = evaluator_->find_zeros(locator, by_element ? roots.data() : positions,
                                                   scratch.values.data(), scratch.work.data());
  return count == degree && (!by_element || to_positions(roots, positions));
}

}  // namespace alternant::detail
