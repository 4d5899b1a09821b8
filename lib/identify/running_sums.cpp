// For each element β, run along the trial's differences and keep the sums V(i) = Σ unit_j·β^−j over j < i.
// At a root of the code, a word adds nothing to any of them:
//
//     units    │ header │   word   │ other │        V(a) = V(b): a collision, which a hash table finds
//                       a          b
//
//     units    │ sector │ ... │ parity │ ...        A + λ·(V(e) − V(c)) = 0 for some power λ of β. With two
//              0        s     c        e            differences, Q = A₂·V₁ + A₁·V₂ loses λ, and collides.
//                  A = V(s)
//
// A code has many roots, and they all vote for the same places. Chance collisions do not agree.
#include <algorithm>
#include <cmath>
#include <utility>

#include "lib/identify/propose.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kMostDifferences = 3;
constexpr std::size_t kMostSeeds = 12;
constexpr std::size_t kMostVotes = 1 << 18;
constexpr std::size_t kMostPowers = 1 << 21;
constexpr std::size_t kLongestHeader = 32 * 8;
// How far past a sector its own parity may reach, in bits.
constexpr std::size_t kInlineReach = 200 * 8;

// A symbol, or up to 8 bits, that is not zero in some difference. The sums change only at these.
struct Chunk {
  std::size_t first;
  std::size_t end;
  std::uint32_t last;  // Its last unit, modulo the field's units.
  std::array<Element, kMostDifferences> values;
};

// Chunks `from` to `to` are a word, or end one that starts with the chunks before `split`.
struct Vote {
  std::uint32_t from;
  std::uint32_t split;
  std::uint32_t to;
  std::uint32_t shift;
  std::uint32_t root;

  auto cell() const { return std::tuple(from, split, to, shift); }
};

// Remembers where each key was last seen.
class Collisions {
 public:
  explicit Collisions(std::size_t keys) : bits_(std::bit_width(keys) + 2), slots_(std::size_t{1} << bits_) {}

  void forget() { ++age_; }
  std::optional<std::uint32_t> see(std::uint64_t key, std::uint32_t at) {
    const auto hash = static_cast<std::size_t>(key * 0x9e3779b97f4a7c15 >> (64 - bits_));
    for (std::size_t i = hash;; i = (i + 1) & (slots_.size() - 1)) {
      Slot& slot = slots_[i];
      if (slot.age == age_ && slot.key != key) continue;
      const Slot old = std::exchange(slot, {key, age_, at});
      return old.age == age_ ? std::optional(old.at) : std::nullopt;
    }
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t age = 0;
    std::uint32_t at = 0;
  };
  std::size_t bits_;
  std::vector<Slot> slots_;
  std::uint32_t age_ = 1;
};

// The fewest votes that fewer than `allowed` of so many cells get by chance, where each expects `mean`.
std::size_t votes_needed(double cells, double mean, double allowed) {
  std::size_t votes = 1;
  for (double expected = cells * mean; expected > allowed; expected *= mean / static_cast<double>(votes))
    ++votes;
  return votes;
}

class Sweep {
 public:
  Sweep(const Plan& plan, const Sample& sample, const Trial& trial, const SearchField& field)
      : plan_(plan),
        view_(plan.view),
        sample_(sample),
        trial_(trial),
        field_(field),
        count_(trial.size() - 1) {
    plan.sector > 0 ? cut_page() : cut_line();
    sums_.resize(chunks_.size() + 1);
    collisions_ = Collisions(sums_.size());
  }

  std::vector<Seed> run(const std::atomic<bool>& stop) {
    if (chunks_.size() < 3) return {};
    if (view_.binary) {
      sweep_bits(stop);
    } else if (plan_.bases == Plan::Bases::dual) {
      sweep_symbols(SymbolBasis::ccsds_dual(field_), 1, stop);
    } else {
      const std::vector<std::uint32_t> usual{1, field_.units - 1};
      const std::vector<std::uint32_t>& gammas = plan_.bases == Plan::Bases::all ? field_.generators : usual;
      for (const std::uint32_t gamma : gammas) sweep_symbols({field_, gamma, view_.m}, gammas.size(), stop);
    }
    std::ranges::stable_sort(found_, std::greater<>(), &std::pair<std::size_t, Seed>::first);
    std::vector<Seed> seeds;
    for (std::size_t i = 0; i < std::min(found_.size(), kMostSeeds); ++i)
      seeds.push_back(std::move(found_[i].second));
    return seeds;
  }

 private:
  void add_chunks(std::size_t first, std::size_t end, bool by_unit) {
    while (first < end) {
      Chunk chunk{first, by_unit ? first + 1 : std::min(end, first / 8 * 8 + 8), 0, {}};
      for (std::size_t i = first; i < chunk.end; ++i) {
        for (std::size_t d = 0; d < count_; ++d)
          chunk.values[d] = static_cast<Element>(chunk.values[d] << 1 |
                                                 (view_.read(trial_[0], i) ^ view_.read(trial_[d + 1], i)));
      }
      chunk.last = static_cast<std::uint32_t>((chunk.end - 1) % field_.units);
      if (chunk.values != decltype(chunk.values){}) chunks_.push_back(chunk);
      first = chunk.end;
    }
  }

  std::uint32_t chunks_before(std::size_t unit) const {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(chunks_, unit, {}, &Chunk::end) -
                                      chunks_.begin());
  }

  // A word may be most of the line, and have a gap within its parity's length of either end.
  void cut_line() {
    const auto differs = [&](std::size_t i) {
      return std::ranges::any_of(
          trial_, [&](FramePointer frame) { return view_.read(frame, i) != view_.read(trial_[0], i); });
    };
    std::size_t first = 0;
    std::size_t end = view_.units(sample_.bits);
    while (first < end && !differs(first)) ++first;
    while (first < end && !differs(end - 1)) --end;
    const bool is_one_word = end - first <= field_.units;
    end = std::min<std::size_t>(end, first + 2 * field_.units + 16);
    const std::size_t head = std::min(first + plan_.parity, end);
    const std::size_t tail = std::max(head, end - std::min(end, plan_.parity));
    add_chunks(first, head, true);
    const std::size_t before = chunks_.size();
    add_chunks(head, tail, !view_.binary);
    if (!view_.binary && view_.m > 8 && is_one_word) merge_middle(before);
    add_chunks(tail, end, true);
    for (std::uint32_t c = 1; count_ > 1 && is_one_word && c < chunks_.size(); ++c) {
      if (chunks_[c - 1].end <= head || chunks_[c].first >= tail) splits_.push_back(c);
    }
  }

  // No word starts or ends in the middle of a long line. So one chunk stands for it, whose sums at all
  // elements the kernels find at once.
  void merge_middle(std::size_t first) {
    const std::size_t count = chunks_.size() - first;
    const std::size_t row = field_.units + 1;
    if (count < kMaxLanes || count * row > kMostPowers) return;
    middle_.assign(chunks_.begin() + static_cast<std::ptrdiff_t>(first), chunks_.end());
    middle_at_ = first;
    chunks_.resize(first);
    chunks_.push_back({middle_.front().first, middle_.back().end, 0, {}});
    powers_.resize(count * row);
    for (std::size_t c = 0; c < count; ++c) {
      for (std::uint32_t root = 0; root < field_.units; ++root)
        powers_[c * row + root] = field_.field.exp(field_.fold((field_.units - root) * middle_[c].last));
    }
  }

  // A row for each difference.
  Aligned<Element> middle_sums(const SymbolBasis& basis) const {
    const std::size_t row = field_.units + 1;
    Aligned<Element> sums(middle_.empty() ? 0 : count_ * row);
    std::vector<const std::uint8_t*> inputs;
    std::vector<Element> factors;
    for (std::size_t c = 0; c < middle_.size(); ++c) {
      inputs.push_back(reinterpret_cast<const std::uint8_t*>(&powers_[c * row]));
      for (std::size_t d = 0; d < count_; ++d) factors.push_back(basis.element(middle_[c].values[d]));
    }
    std::array<std::uint8_t*, kMostDifferences> outputs{};
    for (std::size_t d = 0; d < sums.size() / row; ++d)
      outputs[d] = reinterpret_cast<std::uint8_t*>(&sums[d * row]);
    // A few rows at a time, which the prefetcher can follow.
    for (std::size_t c = 0; c < inputs.size(); c += 8) {
      field_.vectors.combine({&inputs[c], std::min<std::size_t>(8, inputs.size() - c), outputs.data(),
                              outputs.data(), count_, &factors[c * count_], row * sizeof(Element)});
    }
    return sums;
  }

  // The parity follows the sector, perhaps after a marker within it, or lies in the spare area.
  void cut_page() {
    const std::size_t end = view_.units(sample_.bits);
    const std::size_t near = std::min(end, plan_.sector + kInlineReach);
    add_chunks(0, plan_.sector, false);
    add_chunks(plan_.sector, near, plan_.fine);
    add_chunks(std::max(near, std::bit_floor(end - 1)), end, false);
    inside_.first = chunks_before(std::min(plan_.sector / 2, kLongestHeader));
    inside_.second = std::max(inside_.first + 1, chunks_before(plan_.sector));
    if (count_ == 1 || plan_.fine) return;
    sectors_.push_back(chunks_before(plan_.sector));
    const std::vector<std::uint8_t>& varying = sample_.varying;
    for (std::size_t at = plan_.sector / 8 * 3 / 4;
         at + 4 < near / 8 && at < plan_.sector / 8 && sectors_.size() < 3; ++at) {
      if (varying[at] == 0 && varying[at - 1] != 0 && (varying[at + 1] | varying[at + 2]) != 0)
        sectors_.push_back(chunks_before(8 * at));
    }
  }

  void sweep_bits(const std::atomic<bool>& stop) {
    std::array<std::uint32_t, 256> logs{};
    for (const std::uint32_t root : field_.generators) {
      if (stop) return;
      // A chunk's bits are a polynomial in β.
      const SymbolBasis powers(field_, root, 8);
      for (unsigned bits = 0; bits < 256; ++bits) logs[bits] = field_.field.log(powers.element(bits));
      visit(root, [&](std::size_t chunk, std::size_t d) { return logs[chunks_[chunk].values[d]]; });
    }
    count_votes({field_, 0, 1}, field_.generators.size(), 8);
  }

  void sweep_symbols(const SymbolBasis& basis, std::size_t bases, const std::atomic<bool>& stop) {
    std::vector<std::array<std::uint32_t, kMostDifferences>> logs(chunks_.size());
    for (std::size_t c = 0; c < chunks_.size(); ++c) {
      for (std::size_t d = 0; d < count_; ++d)
        logs[c][d] = field_.field.log(basis.element(chunks_[c].values[d]));
    }
    const Aligned<Element> middle = middle_sums(basis);
    for (std::uint32_t root = 0; root < field_.units && !stop; ++root) {
      for (std::size_t d = 0; d < count_ && !middle.empty(); ++d)
        logs[middle_at_][d] = field_.field.log(middle[d * (field_.units + 1) + root]);
      visit(root, [&](std::size_t chunk, std::size_t d) { return logs[chunk][d]; });
    }
    count_votes(basis, field_.units, 8.0 / static_cast<double>(bases));
  }

  // Returns the last sums.
  template <std::size_t kCount, std::invocable<std::size_t, std::size_t> LogOf>
  std::uint64_t add_up(std::uint32_t root, LogOf log_of) {
    const Element* powers = &field_.field.exp(0);
    const std::uint32_t backwards = field_.units - root;
    const auto change = [&](std::uint32_t c) {
      const std::uint32_t weight = field_.fold(backwards * chunks_[c].last);
      std::uint64_t terms = 0;
      for (std::size_t d = 0; d < kCount; ++d)
        terms |= std::uint64_t{powers[log_of(c, d) + weight]} << 16 * d;
      return terms;
    };
    const auto end = static_cast<std::uint32_t>(chunks_.size());
    std::uint64_t key = 0;
    std::uint64_t* sums = sums_.data();
    for (std::uint32_t c = 0; c < end; ++c) sums[c + 1] = key ^= change(c);
    return key;
  }

  template <std::invocable<std::size_t, std::size_t> LogOf>
  void visit(std::uint32_t root, LogOf log_of) {
    if (votes_.size() > kMostVotes) return;
    const std::uint64_t key = count_ == 1   ? add_up<1>(root, log_of)
                              : count_ == 2 ? add_up<2>(root, log_of)
                                            : add_up<3>(root, log_of);
    collisions_.forget();
    for (std::uint32_t c = 0; count_ > 1 && c <= chunks_.size();
         c = c == inside_.first ? inside_.second : c + 1) {
      if (const auto from = collisions_.see(sums_[c], c)) vote(*from, c, root);
    }
    // One difference collides too often, so its word must have one end of the line.
    const auto end = static_cast<std::uint32_t>(chunks_.size());
    for (std::uint32_t c = 1; count_ == 1 && c <= end; ++c) {
      if (sums_[c] == 0) vote(0, c, root);
      if (sums_[c] == key) vote(c, end, root);
    }
    for (const std::uint32_t split : splits_) {
      if (crossed(sums_[split], key) == 0) vote_for_gap(split, split, end, root);
    }
    for (const std::uint32_t split : sectors_) {
      collisions_.forget();
      for (std::uint32_t c = split; c <= end && sums_[split] != 0; ++c) {
        if (const auto from = collisions_.see(crossed(sums_[split], sums_[c]), c))
          vote_for_gap(split, *from, c, root);
      }
    }
  }

  static Element part(std::uint64_t sums, std::size_t d) { return static_cast<Element>(sums >> 16 * d); }

  // Linear in b, and zero where b is a multiple of a.
  std::uint64_t crossed(std::uint64_t a, std::uint64_t b) const {
    const GaloisField& field = field_.field;
    std::uint64_t products = 0;
    for (std::size_t d = 1; d < count_; ++d)
      products =
          products << 16 | (field.multiply(part(a, 0), part(b, d)) ^ field.multiply(part(a, d), part(b, 0)));
    return products;
  }

  std::size_t span(std::uint32_t from, std::uint32_t to) const {
    return chunks_[to - 1].end - chunks_[from].first;
  }

  void vote(std::uint32_t from, std::uint32_t to, std::uint32_t root) {
    // A byte may have a few bits to spare at either end.
    if (from + 3 > to || span(from, to) > field_.units + (view_.binary ? 14 : 0)) return;
    if (!view_.binary || span(from, to) > view_.m) votes_.push_back({from, 0, to, 0, root});
  }

  void vote_for_gap(std::uint32_t split, std::uint32_t from, std::uint32_t to, std::uint32_t root) {
    // With a shift to choose, a tiny part could stand in for an error.
    if (std::min(span(0, split), span(from, to)) < (view_.binary ? view_.m : 2)) return;
    const Element a = part(sums_[split], 0);
    const Element b = part(sums_[to] ^ sums_[from], 0);
    const std::uint32_t order = field_.order(root);
    if (a == 0 || b == 0 || 5 * order < field_.units) return;
    // λ = a/b is β^−shift.
    const auto least = field_.quotient(field_.field.log(field_.field.divide(b, a)), root);
    for (std::uint32_t shift = least.value_or(field_.units); shift < field_.units; shift += order) {
      if (shift != 0 || from != split) votes_.push_back({from, split, to, shift, root});
    }
  }

  void count_votes(const SymbolBasis& basis, std::size_t roots, double allowed) {
    const auto chunks = static_cast<double>(chunks_.size());
    const double mean = static_cast<double>(roots) / std::pow(field_.units + 1, count_);
    const auto spare = static_cast<double>(sectors_.empty() ? 0 : chunks_.size() - sectors_[0]);
    const double gaps =
        (static_cast<double>(splits_.size()) + static_cast<double>(sectors_.size()) * spare * spare / 2) *
        field_.units;
    const std::size_t for_word = votes_needed(count_ == 1 ? 2 * chunks : chunks * chunks / 2, mean, allowed);
    const std::size_t for_gap = votes_needed(gaps, mean, allowed);

    std::ranges::sort(votes_, {}, &Vote::cell);
    for (auto first = votes_.begin(), end = first; first != votes_.end(); first = end) {
      end = std::find_if(first, votes_.end(), [&](const Vote& vote) { return vote.cell() != first->cell(); });
      const auto count = static_cast<std::size_t>(end - first);
      const bool is_whole_line = first->from == 0 && first->to == chunks_.size();
      if (count < (first->split > 0 ? for_gap
                   : is_whole_line  ? std::min<std::size_t>(for_word, 4)
                                    : for_word))
        continue;
      const Vote& best = *std::ranges::max_element(first, end, {},
                                                   [&](const Vote& vote) { return field_.order(vote.root); });
      std::vector<Segment> segments{{chunks_[best.from].first, chunks_[best.to - 1].end, best.shift}};
      if (best.split > 0)
        segments.insert(segments.begin(), {chunks_[0].first, chunks_[best.split - 1].end, 0});
      // The roots of a word's repeated stretches have small orders.
      if (field_.order(best.root) + 14 * (view_.binary ? 1 : 0) < segments[0].size() || found_.size() > 1000)
        continue;
      found_.push_back({count, {view_, basis, segments, best.root, trial_}});
    }
    votes_.clear();
  }

  const Plan& plan_;
  const View& view_;
  const Sample& sample_;
  const Trial& trial_;
  const SearchField& field_;
  std::size_t count_;  // Of differences.
  std::vector<Chunk> chunks_;
  std::pair<std::uint32_t, std::uint32_t> inside_{0, 1};  // No word starts or ends between these chunks.
  std::vector<Chunk>
      middle_;  // Those that chunk `middle_at_` stands for, and their weights at every element.
  std::size_t middle_at_ = 0;
  Aligned<Element> powers_;
  std::vector<std::uint32_t> splits_;   // Chunks that a gap may come before.
  std::vector<std::uint32_t> sectors_;  // Chunks that a word may leave off at, to go on anywhere later.
  std::vector<std::uint64_t> sums_;     // Before each chunk: 16 bits for each difference.
  Collisions collisions_{0};
  std::vector<Vote> votes_;
  std::vector<std::pair<std::size_t, Seed>> found_;  // With their votes.
};

}  // namespace

std::vector<Seed> propose_by_sums(const Plan& plan, const Sample& sample, const Trial& trial,
                                  const SearchField& field, const std::atomic<bool>& stop) {
  return Sweep(plan, sample, trial, field).run(stop);
}

}  // namespace alternant::detail
