// Tries every primitive polynomial on every guess at the first word.
//
// The syndromes of the code whose α is β are a word's values at β, β³, β⁵ and so on. So one table of its
// values at all the field's elements serves every polynomial; and a binary word's value at β² is the square
// of that at β, so one element of each cyclotomic coset fills the table.
#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "lib/identify/pages.hpp"

namespace alternant::detail {
namespace {

class RootSweep {
 public:
  RootSweep(const Pages& pages, const PagePlan& plan, const SearchField& field)
      : pages_(pages), plan_(plan), field_(field), shapes_(first_word_shapes(pages, plan)) {
    for (const Shape& shape : shapes_) {
      for (const Piece& piece : shape.pieces) cuts_.insert(cuts_.end(), {piece.first, piece.end});
    }
    std::ranges::sort(cuts_);
    cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
    is_used_.resize(cuts_.size());
    for (const Shape& shape : shapes_) {
      for (const Piece& piece : shape.pieces)
        std::fill(is_used_.begin() + cut(piece.first), is_used_.begin() + cut(piece.end), true);
    }
    constexpr std::uint16_t kUnused = UINT16_MAX;
    std::vector<std::uint16_t> index_of(field.coset_leaders.size(), kUnused);
    for (const std::uint32_t root : plan.is_usual ? field.usual_roots : field.irreducible_roots) {
      if (field.order(root) != field.group_order) continue;
      roots_.push_back(root);
      for (std::size_t j = 0; j < plan.depth; ++j) {
        const auto [coset, doublings] = field.coset_of[field.times(root, 2 * j + 1)];
        if (index_of[coset] == kUnused) {
          index_of[coset] = static_cast<std::uint16_t>(cosets_++);
          leaders_.push_back(field.coset_leaders[coset]);
        }
        points_.push_back({index_of[coset], doublings});
      }
    }
  }

  std::vector<PageSeed> run(std::size_t round, const std::atomic<bool>& stop) {
    std::vector<PageSeed> seeds;
    for (const Against against : {Against::zeros, Against::ones, Against::partner}) {
      calm_.clear();
      for (std::size_t f = 2 * round; f < std::min(2 * round + 2, pages_.size()) && !shapes_.empty(); ++f)
        try_page(pages_.difference(f, against), stop);
      // What chance would give to fewer than a few of so many guesses.
      const double tries = std::log2(static_cast<double>(shapes_.size() * roots_.size() * plan_.depth) + 1);
      const auto most = std::ranges::max_element(calm_, {}, [](const auto& entry) { return entry.second; });
      if (most != calm_.end() && most->second * field_.m + 2 >= tries)
        seeds.push_back({most->first.second, shapes_[most->first.first], against});
    }
    return seeds;
  }

 private:
  std::ptrdiff_t cut(std::size_t bit) const { return std::ranges::lower_bound(cuts_, bit) - cuts_.begin(); }

  // Σ bit_i·β^−i over the bits before each cut that some shape has, for each coset's β.
  void add_up(const ByteString& page) {
    struct Step {
      unsigned bits;
      std::uint32_t last;
    };
    std::vector<Step> steps;
    std::vector<std::size_t> ends;
    for (std::size_t c = 0; c + 1 < cuts_.size(); ++c) {
      for (std::size_t first = cuts_[c], end = 0; is_used_[c] && first < cuts_[c + 1]; first = end) {
        end = std::min(first / 8 * 8 + 8, cuts_[c + 1]);
        const unsigned bits = page[first / 8] >> -end % 8 & ((1U << (end - first)) - 1);
        if (bits != 0) steps.push_back({bits, static_cast<std::uint32_t>((end - 1) % field_.group_order)});
      }
      ends.push_back(steps.size());
    }
    sums_.assign(cuts_.size() * cosets_, 0);
    const Element* powers = &field_.field.exp(0);
    for (std::size_t coset = 0; coset < cosets_; ++coset) {
      const std::uint32_t point = leaders_[coset];
      const std::array<std::uint32_t, 256> logs = field_.logs_of_bytes(point);
      const std::uint32_t backwards = field_.group_order - point;
      Element sum = 0;
      for (std::size_t c = 0, s = 0; c < ends.size(); ++c) {
        for (; s < ends[c]; ++s) sum ^= powers[logs[steps[s].bits] + field_.fold(backwards * steps[s].last)];
        sums_[(c + 1) * cosets_ + coset] = sum;
      }
    }
  }

  void try_page(const ByteString& page, const std::atomic<bool>& stop) {
    add_up(page);
    const Weights weights(page, pages_);
    const GaloisField& field = field_.field;
    std::vector<Element> values(cosets_);
    std::array<Element, kMostSyndromes> odd{};
    for (std::size_t s = 0; s < shapes_.size() && !stop; ++s) {
      const std::size_t depth = std::min(plan_.depth, most_errors(shapes_[s], plan_));
      if (!weights.can_show(shapes_[s], depth)) continue;
      std::ranges::fill(values, 0);
      std::size_t position = 0;
      for (const Piece& piece : shapes_[s].pieces) {
        const std::uint32_t shift = field_.shift(piece.first, position += piece.zeros);
        const Element* from = &sums_[cut(piece.first) * cosets_];
        const Element* to = &sums_[cut(piece.end) * cosets_];
        for (std::size_t c = 0; c < cosets_ && shift == 0; ++c) values[c] ^= from[c] ^ to[c];
        for (std::size_t c = 0; c < cosets_ && shift != 0; ++c)
          values[c] ^= field.exp(field.log(from[c] ^ to[c]) + field_.fold(leaders_[c] * shift));
        position += piece.end - piece.first;
      }
      for (std::size_t r = 0; r < roots_.size(); ++r) {
        if (plan_.depth == 2 && !plan_.is_usual && values[points_[2 * r].coset] != 0) continue;
        for (std::size_t j = 0; j < depth; ++j) {
          const auto [coset, doublings] = points_[r * plan_.depth + j];
          odd[j] =
              values[coset] == 0 ? Element{0} : field.exp(field_.fold(field.log(values[coset]) << doublings));
        }
        if (const unsigned calm = calm_steps({odd.data(), depth}, field); calm > 0)
          calm_[{s, roots_[r]}] += calm;
      }
    }
  }

  const Pages& pages_;
  const PagePlan& plan_;
  const SearchField& field_;
  std::vector<Shape> shapes_;
  std::size_t cosets_ = 0;
  std::vector<std::uint32_t> leaders_;  // Of the cosets that some syndrome needs.
  std::vector<std::size_t> cuts_;       // The ends of all pieces.
  std::vector<bool> is_used_;           // From each of those to the next.
  std::vector<std::uint32_t> roots_;
  std::vector<SearchField::Conjugate> points_;  // Of each root's syndromes.
  std::vector<Element> sums_;
  std::map<std::pair<std::size_t, std::uint32_t>, unsigned> calm_;  // By shape and root.
};

}  // namespace

std::vector<PageSeed> propose_by_decoding(const Pages& pages, const PagePlan& plan, std::size_t round,
                                          const SearchField& field, const std::atomic<bool>& stop) {
  return RootSweep(pages, plan, field).run(round, stop);
}

}  // namespace alternant::detail
