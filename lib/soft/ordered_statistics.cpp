#include "lib/soft/ordered_statistics.hpp"

#include <bit>

namespace alternant::detail {
namespace {

constexpr std::int64_t kPatternsAtNoEffort = 1 << 14;
// The work of visiting a node, which is charged to the effort as so many patterns.
constexpr std::int64_t kPatternsPerNode = 32;
// How much further each pass reaches, in the Chernoff bound's units. That about triples the nodes.
constexpr double kPassStep = 0.5;
// The steps that the sieve divides the bound into. Its sums saturate at 255, which stands for too dear.
constexpr double kSieveSteps = 254;

// The Chernoff bound cannot see a codeword that lies among the weakest bits. So even where it expects no
// rival, this many strong bits are tried.
constexpr std::size_t kLeastStrongBits = 32;

Checks operator^(Checks a, const Checks& b) {
  for (std::size_t w = 0; w < a.size(); ++w) a[w] ^= b[w];
  return a;
}

}  // namespace

OrderedStatistics::OrderedStatistics(Pipeline& pipeline, CandidateList& candidates, std::size_t effort)
    : SoftSearch(pipeline, candidates),
      kernels_(&pipeline.tables().units.choice().part<BatchKernels>().patterns),
      most_patterns_(kPatternsAtNoEffort << effort),
      image_(pipeline.tables().code),
      basis_(image_, *kernels_),
      chernoff_(&candidates.chernoff()),
      passed_(image_.bits()),
      floors_(image_.bits() + 1),
      path_(image_.bits()) {
  sieve_.bytes = round_up(divide_up(image_.checks(), 8), kSieveBytesAtOnce);
  sieve_.stride = image_.bits() + kMaxLanes;
  sieve_columns_.resize(sieve_.bytes * sieve_.stride);
  sieve_costs_.resize(sieve_.stride);
  row_costs_.resize(32 * sieve_.bytes);
  sieve_.columns = sieve_columns_.data();
  sieve_.costs = sieve_costs_.data();
  sieve_.row_costs = row_costs_.data();
}

BySlope OrderedStatistics::log_z_of(std::span<const Bit> bits) const {
  PartitionFunction z;
  for (const Bit& bit : bits) z.add(chernoff_->weights(bit.confidence));
  return z.log2();
}

// Prices the strong bits in the path and the weak ones in the residual exactly, and offers that codeword.
void OrderedStatistics::try_pattern(const Checks& residual, std::size_t flips) {
  const auto each_flip = [&](const auto& use) {
    for (const std::uint16_t flip : std::span(path_).first(flips)) use(basis_.strong()[flip]);
    for (std::size_t w = 0; w < residual.size(); ++w) {
      for (std::uint64_t rows = residual[w]; rows != 0; rows &= rows - 1)
        use(basis_.weak()[64 * w + std::countr_zero(rows)]);
    }
  };
  double cost = 0;
  each_flip([&](const Bit& bit) { cost += bit.confidence; });
  if (cost >= bound_) return;
  const auto bits = static_cast<unsigned>(image_.symbol_bits());
  each_flip([&](const Bit& bit) {
    candidates_->add_error(bit.index / bits, static_cast<Element>(1U << (bits - 1 - bit.index % bits)));
  });
  candidates_->offer_sum();
  bound_ = candidates_->bound();
}

std::size_t OrderedStatistics::strong_bits_wanted() const {
  return candidates_->is_settled() ? kLeastStrongBits : image_.bits();
}

// Transposes the columns, so that one vector holds the same byte of many.
void OrderedStatistics::load_sieve() {
  const std::size_t count = sieve_.count = std::min(basis_.strong().size(), strong_bits_wanted());
  for (std::size_t j = 0; j < count; ++j) floors_[j] = basis_.strong()[j].floor();
  floors_[count] = CandidateList::kInfinite;
  const Checks* columns = &basis_.column(0);
  for (std::size_t b = 0; b < sieve_.bytes; ++b) {
    std::uint8_t* bytes = &sieve_columns_[b * sieve_.stride];
    for (std::size_t j = 0; j < count; ++j)
      bytes[j] = static_cast<std::uint8_t>(columns[j][b / 8] >> b % 8 * 8);
  }
  std::fill_n(&sieve_costs_[count], kMaxLanes, 255);
}

// Costs are rounded down, so the sieve lets through all that is below the bound. The weak bits are priced
// four rows at a time, by a table of their 16 subsets that a byte shuffle can look up.
void OrderedStatistics::price_sieve() {
  const double scale = steps_per_cost_ = kSieveSteps / bound_;
  const auto steps = [scale](double cost) {
    return static_cast<std::uint8_t>(std::min(cost * scale, 255.0));
  };
  std::transform(floors_.data(), floors_.data() + sieve_.count, sieve_costs_.data(), steps);
  const std::span<const Bit> weak = basis_.weak();
  for (std::size_t first = 0; first < weak.size(); first += 4) {
    std::array<std::int16_t, 16> sums{};
    for (std::size_t row = first; row < std::min(first + 4, weak.size()); ++row) {
      const std::int16_t cost = steps(weak[row].confidence);
      const auto bit = static_cast<std::int16_t>(1 << row % 4);
      for (std::int16_t set = 0; set < 16; ++set)
        sums[set] = static_cast<std::int16_t>(sums[set] + ((set & bit) != 0 ? cost : 0));
    }
    std::ranges::transform(sums, &row_costs_[4 * first], [](std::int16_t sum) {
      return static_cast<std::uint8_t>(std::min<std::int16_t>(sum, 255));
    });
  }
}

// Tries the path's first `depth` flips with each one more from `first` on.
inline void OrderedStatistics::try_last_flips(const Checks& residual, std::size_t depth, std::size_t first,
                                              double spent) {
  patterns_left_ -= kPatternsPerNode + static_cast<std::int64_t>(sieve_.count - first);
  const auto room = static_cast<std::uint8_t>((bound_ - spent) * steps_per_cost_);
  const std::size_t count = kernels_->sift(sieve_, residual.data(), first,
                                           static_cast<std::uint8_t>(kSieveSteps) - room, passed_.data());
  for (const std::uint16_t last : std::span(passed_).first(count)) {
    path_[depth] = last;
    try_pattern(residual ^ basis_.column(last), depth + 1);
  }
}

// Visits the nodes below the path's first `depth` flips, which cost `spent` and lie before `first`.
//
// The floors ascend. So a node's cheapest pattern adds the very next bit, and once that is too dear, so is
// all below this node and below its later siblings.
void OrderedStatistics::visit(const Checks& residual, std::size_t depth, std::size_t first, double spent) {
  for (std::size_t flip = first; patterns_left_ > 0; ++flip) {
    const double cost = spent + floors_[flip];
    const double cheapest = cost + floors_[flip + 1];
    if (cheapest >= std::min(pass_end_, bound_)) {
      cheapest_unseen_ = std::min(cheapest_unseen_, cheapest);
      return;
    }
    path_[depth] = static_cast<std::uint16_t>(flip);
    const Checks next = residual ^ basis_.column(flip);
    // An earlier pass has tried the cheaper nodes, but not all of their children.
    if (cheapest >= seen_) try_last_flips(next, depth + 1, flip + 1, cost);
    visit(next, depth + 1, flip + 1, cost);
  }
}

void OrderedStatistics::search_patterns() {
  if (basis_.strong().empty() || basis_.strong()[0].floor() >= bound_) return candidates_->rule_out(bound_);
  load_sieve();
  price_sieve();
  patterns_left_ = most_patterns_;
  try_last_flips(basis_.failed(), 0, 0, 0);
  if (candidates_->is_settled()) return;

  const BySlope weak = log_z_of(basis_.weak());
  const BySlope strong = log_z_of(basis_.strong());
  // A pass that runs out of effort rules out nothing.
  for (seen_ = floors_[0] + floors_[1]; patterns_left_ > 0; seen_ = cheapest_unseen_) {
    if (seen_ >= bound_) return candidates_->rule_out(bound_);
    candidates_->rule_out(
        std::min(bound_, chernoff_->cost_with(ChernoffBound::kAlmostNone, weak, strong, seen_)));
    if (candidates_->is_settled()) return;
    // The bound has halved, so finer steps will let less through.
    if (bound_ * steps_per_cost_ < kSieveSteps / 2) price_sieve();
    // The second term keeps a step that is too small to add from stalling the search.
    pass_end_ = std::max(seen_ + kPassStep * chernoff_->unit(), seen_ * 1.01);
    cheapest_unseen_ = CandidateList::kInfinite;
    visit(basis_.failed(), 0, 0, 0);
  }
}

void OrderedStatistics::search(const SoftInput& input, std::span<const Element> syndromes) {
  const std::span<const Bit> sorted = basis_.sort(input.confidences());
  // The unit of cost is the first confidence beyond what the checks can fill in. Zeros cannot reach that far,
  // since the caller has refused any word with more zeros than checks.
  const std::size_t edge = std::min(image_.checks() + 1, sorted.size());
  const double unit = edge > 0 && sorted[edge - 1].confidence > 0 ? sorted[edge - 1].confidence : 1;
  chernoff_->start(unit);
  candidates_->set_bounds(log_z_of(sorted));

  bound_ = candidates_->bound();
  if (candidates_->is_proven()) return;
  if (!basis_.solve(image_.syndrome(syndromes.data()), image_.checks() + strong_bits_wanted())) return;
  try_pattern(basis_.failed(), 0);
  search_patterns();
}

}  // namespace alternant::detail
