// Proposes by brute force: tries every element β of a field as a root. It runs along the trial's differences,
// and keeps the sums V(i) = Σ symbol_j·β^−j over j < i. At a root of the code, a word adds nothing to them:
//
//     │ header │   word   │ other │          V(a) = V(b)
//              a          b
//
// That is a collision, so a hash table finds both ends in one pass. A word may also have unsent zeros within
// it, which put an unknown shift between the positions of its two parts:
//
//     │ first part │ second part │           V(s) + λ·(V(e) − V(s)) = 0,   where λ = β^−shift
//     0            s             e
//
// Two differences give two such equations with the same λ. Eliminating it leaves V₂(s)·V₁(e) = V₁(s)·V₂(e).
//
// chunks.hpp says where the sums are kept, and votes.hpp which collisions to believe.
#include <concepts>

#include "lib/identify/collision_table.hpp"
#include "lib/identify/votes.hpp"

namespace alternant::detail {
namespace {

class Sweep {
 public:
  Sweep(const Plan& plan, const Sample& sample, const Trial& trial, const SearchField& field)
      : plan_(plan),
        view_(plan.view),
        field_(field),
        chunks_(plan, sample, trial, field),
        differences_(chunks_.differences()),
        sums_(chunks_.size() + 1),
        collisions_(sums_.size()),
        votes_(chunks_, view_, trial, field) {}

  std::vector<Seed> run(const std::atomic<bool>& stop) {
    if (chunks_.size() < 3) return {};
    if (view_.binary) {
      sweep_bits(stop);
    } else if (plan_.bases == Plan::Bases::dual) {
      sweep_symbols(SymbolBasis::ccsds_dual(field_), 1, stop);
    } else {
      const std::vector<std::uint32_t> usual{1, field_.group_order - 1};
      const std::vector<std::uint32_t>& gammas =
          plan_.bases == Plan::Bases::all ? field_.irreducible_roots : usual;
      for (const std::uint32_t gamma : gammas) sweep_symbols({field_, gamma, view_.m}, gammas.size(), stop);
    }
    return votes_.best_seeds();
  }

 private:
  // A binary word has no basis to guess, and conjugates are roots together. So one root of each irreducible
  // polynomial will do.
  void sweep_bits(const std::atomic<bool>& stop) {
    for (const std::uint32_t root : field_.irreducible_roots) {
      if (stop) return;
      const std::array<std::uint32_t, 256> logs = field_.logs_of_bytes(root);
      try_root(root, [&](std::size_t chunk, std::size_t d) { return logs[chunks_[chunk].values[d]]; });
    }
    votes_.count({field_, 0, 1}, field_.irreducible_roots.size(), 8);
  }

  void sweep_symbols(const SymbolBasis& basis, std::size_t bases, const std::atomic<bool>& stop) {
    std::vector<std::array<std::uint32_t, kMostDifferences>> logs(chunks_.size());
    for (std::size_t c = 0; c < chunks_.size(); ++c) {
      for (std::size_t d = 0; d < differences_; ++d)
        logs[c][d] = field_.field.log(basis.element(chunks_[c].values[d]));
    }
    const Aligned<Element> middle = chunks_.middle_sums(basis);
    for (std::uint32_t root = 0; root < field_.group_order && !stop; ++root) {
      for (std::size_t d = 0; d < differences_ && !middle.empty(); ++d)
        logs[chunks_.middle_at()][d] = field_.field.log(middle[d * (field_.group_order + 1) + root]);
      try_root(root, [&](std::size_t chunk, std::size_t d) { return logs[chunk][d]; });
    }
    votes_.count(basis, field_.group_order, 8.0 / static_cast<double>(bases));
  }

  // Fills sums_, and returns the last. `log_of` gives the logarithm of a chunk's value in a difference.
  template <std::size_t kDifferences, std::invocable<std::size_t, std::size_t> LogOf>
  std::uint64_t add_up(std::uint32_t root, LogOf log_of) {
    const Element* powers = &field_.field.exp(0);
    const std::uint32_t backwards = field_.group_order - root;
    const auto change = [&](std::uint32_t c) {
      const std::uint32_t weight = field_.fold(backwards * chunks_[c].last);
      std::uint64_t terms = 0;
      for (std::size_t d = 0; d < kDifferences; ++d)
        terms |= std::uint64_t{powers[log_of(c, d) + weight]} << 16 * d;
      return terms;
    };
    const auto end = static_cast<std::uint32_t>(chunks_.size());
    std::uint64_t total = 0;
    std::uint64_t* sums = sums_.data();
    for (std::uint32_t c = 0; c < end; ++c) sums[c + 1] = total ^= change(c);
    return total;
  }

  template <std::invocable<std::size_t, std::size_t> LogOf>
  void try_root(std::uint32_t root, LogOf log_of) {
    if (votes_.is_full()) return;
    const std::uint64_t total = differences_ == 1   ? add_up<1>(root, log_of)
                                : differences_ == 2 ? add_up<2>(root, log_of)
                                                    : add_up<3>(root, log_of);
    collisions_.clear();
    for (std::uint32_t c = 0; differences_ > 1 && c <= chunks_.size(); ++c) {
      if (const auto from = collisions_.insert(sums_[c], c)) votes_.add_word(*from, c, root);
    }
    // One difference collides too often, so its word must have one end of the line.
    const auto end = static_cast<std::uint32_t>(chunks_.size());
    for (std::uint32_t c = 1; differences_ == 1 && c <= end; ++c) {
      if (sums_[c] == 0) votes_.add_word(0, c, root);
      if (sums_[c] == total) votes_.add_word(c, end, root);
    }
    // A word that is the whole line, with unsent zeros within it.
    for (const std::uint32_t split : chunks_.splits()) {
      if (determinants(sums_[split], total) == 0)
        votes_.add_split_word(split, root, part(sums_[split], 0), part(total ^ sums_[split], 0));
    }
  }

  static Element part(std::uint64_t sums, std::size_t d) { return static_cast<Element>(sums >> 16 * d); }

  // The 2 by 2 determinants of the first difference with each other. They are linear in b, and zero
  // where b is a multiple of a.
  std::uint64_t determinants(std::uint64_t a, std::uint64_t b) const {
    const GaloisField& field = field_.field;
    std::uint64_t products = 0;
    for (std::size_t d = 1; d < differences_; ++d)
      products =
          products << 16 | (field.multiply(part(a, 0), part(b, d)) ^ field.multiply(part(a, d), part(b, 0)));
    return products;
  }

  const Plan& plan_;
  const View& view_;
  const SearchField& field_;
  const Chunks chunks_;
  std::size_t differences_;
  std::vector<std::uint64_t> sums_;  // Before each chunk: 16 bits for each difference.
  CollisionTable collisions_;
  Votes votes_;
};

}  // namespace

std::vector<Seed> propose_by_sums(const Plan& plan, const Sample& sample, const Trial& trial,
                                  const SearchField& field, const std::atomic<bool>& stop) {
  return Sweep(plan, sample, trial, field).run(stop);
}

}  // namespace alternant::detail
