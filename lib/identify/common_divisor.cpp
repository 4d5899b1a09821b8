// Proposes in large fields. Two codewords are both multiples of the generator, so their greatest common
// divisor is too. In the wrong field they are as good as random, and share next to nothing. Euclid's
// algorithm takes n² steps for each polynomial that the field might have, however large that field is.
#include <algorithm>

#include "lib/field/powers.hpp"
#include "lib/identify/propose.hpp"

namespace alternant::detail {
namespace {

// Highest degree first, with no leading zero. Zeros follow it, so that kernels may work in whole vectors.
class Remainder {
 public:
  Remainder(const std::vector<Element>& symbols, const SymbolBasis& basis)
      : store_(symbols.size() + kMaxLanes), end_(symbols.size()) {
    std::ranges::transform(symbols, store_.begin(), [&](Element symbol) { return basis.element(symbol); });
    drop_zeros();
  }

  std::span<const Element> terms() const { return {&store_[first_], end_ - first_}; }

  void reduce(const Remainder& divisor, const SearchField& field) {
    const std::span<const Element> by = divisor.terms();
    while (terms().size() >= by.size()) {
      const Element factor = field.field.divide(store_[first_], by[0]);
      const auto* in = reinterpret_cast<const std::uint8_t*>(by.data());
      auto* out = reinterpret_cast<std::uint8_t*>(&store_[first_]);
      field.vectors.combine({&in, 1, &out, &out, 1, &factor, padded(by.size()) * sizeof(Element)});
      drop_zeros();
    }
  }

 private:
  void drop_zeros() {
    while (first_ < end_ && store_[first_] == 0) ++first_;
  }

  std::vector<Element> store_;
  std::size_t first_ = 0;
  std::size_t end_;
};

}  // namespace

std::vector<Seed> propose_by_divisor(const Plan& plan, const Sample& sample, const Trial& trial,
                                     const SearchField& field, const std::atomic<bool>& stop) {
  if (trial.size() < 3) return {};
  const View& view = plan.view;
  std::array<std::vector<Element>, 2> differences;
  for (std::size_t i = 0, end = view.symbols(sample.bits); i < end; ++i) {
    for (std::size_t d = 0; d < 2; ++d)
      differences[d].push_back(view.read(trial[0], i) ^ view.read(trial[d + 1], i));
  }
  const Segment whole{0, differences[0].size(), 0};
  // Zeros at the end would only add factors of x.
  for (std::vector<Element>& difference : differences) {
    while (!difference.empty() && difference.back() == 0) difference.pop_back();
    if (difference.empty()) return {};
  }

  for (const std::uint32_t gamma : field.irreducible_roots) {
    if (stop) break;
    const SymbolBasis basis(field, gamma, view.m);
    Remainder a(differences[0], basis);
    Remainder b(differences[1], basis);
    for (; !b.terms().empty(); std::swap(a, b)) a.reduce(b, field);
    if (a.terms().size() < 3) continue;

    std::vector<Element> values(field.group_order);
    evaluate_at(field.field, a.terms(), {&field.field.exp(0), field.group_order}, values.data());
    // The root of the greatest order allows the longest word.
    std::uint32_t root = 0;
    for (std::uint32_t e = 1; e < field.group_order; ++e) {
      if (values[e] == 0 && field.order(e) > field.order(root)) root = e;
    }
    // Differences that are alike have a divisor in every field, so one seed must do.
    if (root == 0) return {};
    return {{view, basis, {whole}, root, trial}};
  }
  return {};
}

}  // namespace alternant::detail
