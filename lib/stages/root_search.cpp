#include "lib/stages/root_search.hpp"

#include <algorithm>

namespace alternant::detail {

RootSearchStage::RootSearchStage(const Description& code, const VectorUnits& units,
                                 const SupportEvaluator& evaluator)
    : code_(&code), evaluator_(&evaluator) {
  if (units.field() == nullptr) return;
  position_of_.resize(code.field.size());
  for (std::size_t j = 0; j < code.n(); ++j) position_of_[code.support[j]] = static_cast<std::uint16_t>(j);
  small_roots_.emplace(code.field, code.r / 2);
}

bool RootSearchStage::to_positions(std::span<std::uint32_t> roots, std::uint32_t* positions) const {
  for (std::uint32_t& root : roots) {
    const std::uint32_t position = position_of_[root];
    if (code_->support[position] != root) return false;
    root = position;
  }
  // Counting the smaller ones sorts a short list sooner than a sort whose branches cannot be predicted.
  constexpr std::size_t kShortList = 160;
  if (roots.size() > kShortList) {
    std::ranges::sort(positions, std::ranges::copy(roots, positions).out);
    return true;
  }
  std::size_t ranks = 0;
  for (const std::uint32_t position : roots) {
    std::int32_t rank = 0;
    for (const std::uint32_t other : roots)
      rank += static_cast<std::int32_t>(other) < static_cast<std::int32_t>(position) ? 1 : 0;
    positions[rank] = position;
    ranks += rank;
  }
  // A repeated root shares its rank, which lowers their sum.
  return 2 * ranks == roots.size() * (roots.size() - 1);
}

bool RootSearchStage::find(std::span<const Element> locator, std::uint32_t* positions,
                           EvaluationScratch& scratch) const {
  const std::size_t degree = locator.size() - 1;
  const std::span<std::uint32_t> roots(scratch.unsorted.data(), degree);
  if (small_roots_ && degree <= SmallRoots::kMaxDegree) {
    std::array<Element, SmallRoots::kMaxDegree> found{locator.back()};
    const auto answer = degree == 1 ? SmallRoots::Answer::found : small_roots_->solve(locator, found.data());
    if (answer != SmallRoots::Answer::declined) {
      for (std::size_t i = 0; i < degree; ++i) roots[i] = found[i];
      return answer == SmallRoots::Answer::found && to_positions(roots, positions);
    }
  }

  const bool by_element = evaluator_->by_element();
  const std::size_t count = evaluator_->find_zeros(locator, by_element ? roots.data() : positions,
                                                   scratch.values.data(), scratch.work.data());
  return count == degree && (!by_element || to_positions(roots, positions));
}

}  // namespace alternant::detail
