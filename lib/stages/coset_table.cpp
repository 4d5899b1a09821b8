#include "lib/stages/coset_table.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/field/powers.hpp"

namespace alternant::detail {
namespace {

// Each is about half a second's work.
constexpr std::size_t kMostLeaders = std::size_t{1} << 20;
constexpr std::size_t kMostLookups = std::size_t{1} << 26;

[[noreturn]] void refuse_table(std::size_t weight) {
  throw Error("the code is too large for a table: it has too many patterns of " + std::to_string(weight) +
              " errors to compare");
}

}  // namespace

void CosetTable::require_small(const Description& code) {
  const std::uint32_t q = code.alphabet.q();
  if (code.n() * q > 256 || std::pow(q, code.n() - code.k) > 1 << kMaxSyndromes)
    throw Error("distance=true takes a table, so it needs q^(n − k) ≤ 65536 and q·n ≤ 256");
}

// Tries the errors that add one later term to the leaders from `first` to `end`.
template <std::predicate<const CosetTable::Leader&> Collides>
bool CosetTable::any_heavier(std::size_t first, std::size_t end, Collides collides) const {
  for (auto rest = static_cast<std::uint32_t>(first); rest < end; ++rest) {
    const Leader lighter = leaders_[rest];
    auto last = static_cast<std::uint32_t>(rest == 0 ? 0 : first_term(terms_[lighter.last].position + 1));
    for (; last < terms_.size(); ++last) {
      if (collides(Leader{plus(lighter.syndromes, terms_[last]), lighter.weight + 1, last, rest}))
        return true;
    }
  }
  return false;
}

CosetTable::CosetTable(const Description& code) : code_(&code) {
  for (std::uint32_t j = 0; j < code.n(); ++j) {
    for (std::uint32_t symbol = 1; symbol < code.alphabet.q(); ++symbol) {
      Term& term = terms_.emplace_back(Term{{}, j, code.alphabet.to_element(static_cast<Element>(symbol))});
      add_powers(code.field, code.field.multiply(term.value, code.multipliers[j]), code.support[j],
                 std::span(term.syndromes).first(code.r));
    }
  }
  add({});
  // An error of weight w that meets a lighter one shows d = 2w − 1, and one that meets its like d = 2w. The
  // first needs no room, which matters to a long code: there are n²/2 double errors.
  for (std::size_t weight = 1, first = 0; distance_ == 0; ++weight) {
    const std::size_t end = leaders_.size();
    std::size_t lookups = 0;
    const auto is_listed = [&](const Leader& error) {
      if (++lookups > kMostLookups) refuse_table(weight);
      return find(error.syndromes) != nullptr;
    };
    const auto cannot_be_added = [&](const Leader& error) {
      if (find(error.syndromes) != nullptr) return true;
      if (leaders_.size() == kMostLeaders) refuse_table(weight);
      add(error);
      return false;
    };
    if (any_heavier(first, end, is_listed)) {
      distance_ = 2 * weight - 1;
    } else if (any_heavier(first, end, cannot_be_added)) {
      distance_ = 2 * weight;
      leaders_.resize(end);
      leaders_.shrink_to_fit();
      index();
    }
    first = end;
  }
}

std::size_t CosetTable::table_bytes() const {
  return terms_.size() * sizeof(Term) + leaders_.size() * sizeof(Leader) + slots_.size() * sizeof(slots_[0]);
}

CosetTable::Syndromes CosetTable::plus(Syndromes syndromes, const Term& term) const {
  if (code_->field.p() == 2) {
    for (std::size_t i = 0; i < kMaxSyndromes; ++i) syndromes[i] ^= term.syndromes[i];
    return syndromes;
  }
  for (std::size_t i = 0; i < code_->r; ++i) syndromes[i] = code_->field.add(syndromes[i], term.syndromes[i]);
  return syndromes;
}

// The slot that has these syndromes, or else the free one where they belong.
std::size_t CosetTable::slot_of(const Syndromes& syndromes) const {
  std::uint64_t hash = 0;
  for (const std::uint64_t part : std::bit_cast<std::array<std::uint64_t, kMaxSyndromes / 4>>(syndromes))
    hash = (hash ^ hash >> 32 ^ part) * 0x9e3779b97f4a7c15;
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (hash >> 32) & mask;
  while (slots_[slot] != 0 && leaders_[slots_[slot] - 1].syndromes != syndromes) slot = (slot + 1) & mask;
  return slot;
}

const CosetTable::Leader* CosetTable::find(const Syndromes& syndromes) const {
  const std::uint32_t entry = slots_[slot_of(syndromes)];
  return entry == 0 ? nullptr : &leaders_[entry - 1];
}

void CosetTable::add(const Leader& leader) {
  leaders_.push_back(leader);
  if (8 * leaders_.size() > slots_.size()) return index();
  slots_[slot_of(leader.syndromes)] = static_cast<std::uint32_t>(leaders_.size());
}

// Most slots stay free, so that a miss seldom has to compare.
void CosetTable::index() {
  slots_ = std::vector<std::uint32_t>(std::bit_ceil(8 * leaders_.size()));
  for (std::uint32_t i = 0; i < leaders_.size(); ++i) slots_[slot_of(leaders_[i].syndromes)] = i + 1;
}

// Tries every error at the erasures, until what remains of the syndromes has a leader of at most `most`.
const CosetTable::Leader* CosetTable::search(const Syndromes& syndromes,
                                             std::span<const std::uint32_t> erased, std::size_t most,
                                             Term* guesses) const {
  if (erased.empty()) {
    const Leader* found = find(syndromes);
    return found != nullptr && found->weight <= most ? found : nullptr;
  }
  *guesses = {{}, erased.front(), 0};
  const Leader* leader = search(syndromes, erased.subspan(1), most, guesses + 1);
  for (std::size_t i = first_term(erased.front()); leader == nullptr && i < first_term(erased.front() + 1);
       ++i) {
    guesses->value = code_->field.negate(terms_[i].value);
    leader = search(plus(syndromes, terms_[i]), erased.subspan(1), most, guesses + 1);
  }
  return leader;
}

std::optional<std::size_t> CosetTable::locate(const Element* syndromes, std::span<const std::uint32_t> erased,
                                              std::size_t radius, std::uint32_t* positions,
                                              Element* errors) const {
  if (erased.size() >= distance_) return std::nullopt;
  Syndromes sought{};
  std::copy_n(syndromes, code_->r, sought.begin());
  std::array<Term, kMaxDistance> terms;
  const Leader* leader =
      search(sought, erased, std::min(radius, (distance_ - 1 - erased.size()) / 2), terms.data());
  if (leader == nullptr) return std::nullopt;

  std::size_t found = erased.size();
  for (; leader->weight > 0; leader = &leaders_[leader->rest]) terms[found++] = terms_[leader->last];
  std::ranges::sort(std::span(terms).first(found), {}, &Term::position);
  std::size_t count = 0;
  for (const Term& term : std::span(terms).first(found)) {
    // A wrong guess at an erasure may have been mended by the leader.
    if (count > 0 && positions[count - 1] == term.position) {
      errors[count - 1] = code_->field.add(errors[count - 1], term.value);
    } else {
      positions[count] = term.position;
      errors[count++] = term.value;
    }
  }
  return count;
}

}  // namespace alternant::detail
