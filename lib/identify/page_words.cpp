// With the polynomial known, a guess costs hundreds of times less. So each is tried on many pages, and the
// words are found one after another.
#include <algorithm>
#include <bit>
#include <cmath>
#include <set>
#include <utility>

#include "lib/field/integers.hpp"
#include "lib/identify/pages.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kMostProbes = 32;
constexpr std::size_t kMostSums = std::size_t{1} << 24;
// The bits of evidence that make a word, among some thousands of guesses.
constexpr double kSureBits = 36;
// Of words that keep no step with those before.
constexpr std::size_t kMostWordsGuessed = 6;

// The syndromes of every prefix of some pages, for one polynomial.
class PrefixSums {
 public:
  PrefixSums(const Pages& pages, Against against, std::uint32_t root, std::size_t depth, std::size_t bytes,
             const SearchField& field, double& work)
      : field_(field), depth_(depth), work_(work) {
    for (std::size_t j = 0; j < depth; ++j) {
      points_.push_back(field.times(root, 2 * j + 1));
      logs_.push_back(field.logs_of_bytes(points_[j]));
    }
    const std::size_t count =
        std::min({pages.size(), kMostProbes, std::max<std::size_t>(kMostSums / (bytes * depth), 4)});
    for (std::size_t f = 0; f < count; ++f) {
      const ByteString page = pages.difference(f, against);
      Probe& probe =
          probes_.emplace_back(Probe{page, {page, pages}, std::vector<Element>((bytes + 1) * depth)});
      for (std::size_t at = 0; at < bytes; ++at) {
        const auto last = static_cast<std::uint32_t>((8 * at + 7) % field.group_order);
        for (std::size_t j = 0; j < depth; ++j)
          probe.sums[(at + 1) * depth + j] = probe.sums[at * depth + j] ^ term(page[at], last, j);
      }
    }
    work += 3 * static_cast<double>(count * bytes * depth);
  }

  struct Score {
    double bits = 0;        // Of evidence that it is a word.
    std::size_t pages = 0;  // That could have given some.
  };

  Score score(const Shape& shape, std::span<unsigned> by_step = {}) const {
    Score score;
    std::array<Element, kMostSyndromes> odd{};
    for (const Probe& probe : probes_) {
      if (score.bits == 0 && 8 * score.pages > 5 * kMostProbes) break;
      if (!probe.weights.can_show(shape, depth_)) continue;
      std::fill_n(odd.begin(), depth_, 0);
      std::size_t position = 0;
      for (const Piece& piece : shape.pieces) {
        const std::uint32_t shift = field_.shift(piece.first, position += piece.zeros);
        for (std::size_t j = 0; j < depth_; ++j) {
          const Element sum = before(probe, piece.first, j) ^ before(probe, piece.end, j);
          odd[j] ^= field_.field.exp(field_.field.log(sum) + field_.fold(points_[j] * shift));
        }
        position += piece.end - piece.first;
      }
      score.bits += field_.m * calm_steps({odd.data(), depth_}, field_.field, by_step);
      ++score.pages;
    }
    work_ += static_cast<double>(score.pages * depth_ * (25 + 2 * depth_));
    return score;
  }

  // A word that leaves out constant bytes loses their errors, and gains a little evidence by that.
  static double merit(const Shape& shape, const Score& score) {
    return score.bits - shape.complexity * (1 + score.bits / 100);
  }

  // The guess with the most evidence for its complexity.
  std::pair<Shape, Score> best_of(const std::vector<Shape>& shapes) const {
    std::pair<Shape, Score> best{{{}, 1e9}, {}};
    for (const Shape& shape : shapes) {
      const Score own = score(shape);
      if (merit(shape, own) > merit(best.first, best.second)) best = {shape, own};
    }
    return best;
  }

 private:
  struct Probe {
    ByteString page;
    Weights weights;
    std::vector<Element> sums;
  };

  Element term(unsigned bits, std::uint32_t last, std::size_t j) const {
    return field_.field.exp(logs_[j][bits] + field_.fold((field_.group_order - points_[j]) * last));
  }

  Element before(const Probe& probe, std::size_t bit, std::size_t j) const {
    const Element whole = probe.sums[bit / 8 * depth_ + j];
    if (bit % 8 == 0) return whole;
    return whole ^ term(probe.page[bit / 8] >> -bit % 8,
                        static_cast<std::uint32_t>((bit - 1) % field_.group_order), j);
  }

  const SearchField& field_;
  std::size_t depth_;
  double& work_;
  std::vector<std::uint32_t> points_;
  std::vector<std::array<std::uint32_t, 256>> logs_;
  std::vector<Probe> probes_;
};

// The word that keeps the steps from `a` to `b`, forwards or backwards.
std::optional<Shape> continued(const Shape& a, const Shape& b, std::size_t frame_bits) {
  if (a.pieces.size() != b.pieces.size() || a.bits() != b.bits()) return std::nullopt;
  Shape next = b;
  for (std::size_t i = 0; i < next.pieces.size(); ++i) {
    Piece& piece = next.pieces[i];
    if (2 * piece.first < a.pieces[i].first || piece.zeros != a.pieces[i].zeros) return std::nullopt;
    piece = {2 * piece.first - a.pieces[i].first, 2 * piece.end - a.pieces[i].end, piece.zeros};
    if (piece.end > frame_bits || piece.end <= piece.first) return std::nullopt;
  }
  return next;
}

class WordFinder {
 public:
  WordFinder(const Pages& pages, const PagePlan& plan, const PageSeed& seed, const SearchField& field,
             double& work)
      : pages_(pages),
        plan_(plan),
        seed_(seed),
        field_(field),
        work_(work),
        against_(seed.against),
        root_(seed.root) {}

  std::optional<PageCode> run() {
    if (!find_t(seed_.shape)) return std::nullopt;
    find_first_word();
    for (const PrefixSums sums = sums_for(against_, t_, pages_.bits); split_first_word(sums);) continue;
    // The seed's shape may have hidden a step or two.
    if (!find_t(words_[0])) return std::nullopt;
    const PrefixSums sums = sums_for(against_, t_, pages_.bits);
    const PrefixSums::Score first = sums.score(words_[0]);
    least_rate_ = first.bits / static_cast<double>(std::max<std::size_t>(first.pages, 1)) / 4;
    while (guesses_ <= kMostWordsGuessed && add_next_word(sums)) continue;
    // Words that never change show nothing, and are taken to fill up a page's sectors.
    while (!std::has_single_bit(words_.size()) && words_.size() > last_shown_ + 1) words_.pop_back();
    // The first word's constant bytes showed nothing either, and the others tell how many it has.
    for (const Shape& likelier : like_the_others()) {
      if (!overlaps(likelier, 1) && sums.score(likelier).bits >= 0.8 * first.bits) words_[0] = likelier;
    }
    if (std::ranges::any_of(words_, [&](const Shape& word) {
          return word.pieces.back().end < word.pieces.back().first + parity_;
        }))
      return std::nullopt;
    return PageCode{hypothesis(), against_};
  }

 private:
  PrefixSums sums_for(Against against, std::size_t depth, std::size_t bits) const {
    return {pages_, against, root_, depth, divide_up(bits, 8), field_, work_};
  }

  // Calm steps pile up until step t, and end there. 0 if too few are calm.
  std::size_t strength(const Shape& shape) const {
    const std::size_t end = std::ranges::max(shape.pieces, {}, &Piece::end).end;
    // The sector may be shorter than the plan's, and so leave more room.
    const std::size_t most = std::min(std::max(most_errors(shape, plan_), t_) + 4,
                                      most_errors(shape, {.m = plan_.m, .sector = 8}));
    if (most < 2) return 0;
    const std::size_t depth = std::min(most, std::max<std::size_t>(t_ == 0 ? plan_.depth : t_, 4));
    const PrefixSums::Score borne = sums_for(against_, depth, end).score(shape);
    const double by_chance =
        field_.m * std::ldexp(4.0 * static_cast<double>(borne.pages * depth), -static_cast<int>(field_.m));
    if (borne.bits < kSureBits + field_.m + by_chance) return 0;
    std::vector<unsigned> by_step(most);
    sums_for(against_, most, end).score(shape, by_step);
    const unsigned highest = std::ranges::max(by_step);
    return static_cast<std::size_t>(
        by_step.rend() -
        std::find_if(by_step.rbegin(), by_step.rend(), [&](unsigned calm) { return 2 * calm > highest; }));
  }

  // If the code has the roots β, β³, β⁵ and so on, the seed may be that of a weaker one on β³, β⁹, β¹⁵ or the
  // like.
  bool find_t(const Shape& shape) {
    const std::uint32_t seed = root_;
    if ((t_ = strength(shape)) < 2) return false;
    for (std::uint32_t power = 3; power < 2 * most_errors(shape, plan_) + 8; power += 2) {
      const std::uint32_t before = std::exchange(root_, field_.quotient(seed, power).value_or(0));
      const std::size_t t = field_.order(root_) == field_.group_order ? strength(shape) : 0;
      t > t_ ? void(t_ = t) : void(root_ = before);
    }
    std::set<std::uint32_t> cosets;
    parity_ = 0;
    for (std::size_t j = 0; j < t_; ++j)
      cosets.insert(field_.coset_leaders[field_.coset_of[(2 * j + 1) % field_.group_order].coset]);
    for (const std::uint32_t leader : cosets) parity_ += field_.conjugates(leader).size();
    return true;
  }

  // The seed's shape may be a few bits off, which only looked like errors.
  void find_first_word() {
    std::vector<Shape> shapes;
    for (Shape& shape : all_first_words(plan_)) {
      const std::size_t from = shape.pieces.back().end;
      const std::size_t to = seed_.shape.pieces.back().end;
      if (std::max(from, to) - std::min(from, to) > 32 || most_errors(shape, plan_) < parity_ / field_.m)
        continue;
      // Zeros after a word leave it a word, so among many pages the shortest is right. Among few, whole bytes
      // are.
      shape.complexity += (static_cast<double>(from) - static_cast<double>(to)) / 64 +
                          ((shape.bits() - parity_) % 8 != 0 && pages_.size() < 8 ? 2 : 0);
      shapes.push_back(std::move(shape));
    }
    double best = 0;
    words_ = {seed_.shape};
    for (const Against against : {Against::zeros, Against::ones, Against::partner}) {
      const auto [shape, score] = sums_for(against, t_, pages_.bits).best_of(shapes);
      const double merit = (against == Against::partner ? 0.7 : 1) * PrefixSums::merit(shape, score);
      if (merit > best) std::tie(best, words_[0], against_) = std::tuple(merit, shape, against);
    }
  }

  // Two words in a row are a word too, if the field is large enough.
  bool split_first_word(const PrefixSums& sums) {
    const Piece whole = words_[0].pieces[0];
    std::vector<Shape> starts;
    for (std::size_t end = whole.first + parity_ + 8;
         end + parity_ + 8 <= whole.end && 3 * end <= whole.first + 2 * whole.end; ++end) {
      if (pages_.is_noisy(end - 1)) starts.push_back({{{whole.first, end}}, static_cast<double>(end) / 1e5});
    }
    const auto [shape, score] = sums.best_of(starts);
    if (score.bits < std::max(kSureBits, sums.score(words_[0]).bits / 2)) return false;
    words_[0] = shape;
    return true;
  }

  std::vector<Shape> all_first_words(PagePlan plan) const {
    std::vector<Shape> shapes = std::exchange(plan.given, {});
    for (plan.tier = 0; plan.tier < PagePlan::kTiers; ++plan.tier)
      std::ranges::move(first_word_shapes(pages_, plan), std::back_inserter(shapes));
    for (Shape shape = seed_.shape; shape.pieces.back().end + 8 > seed_.shape.pieces.back().end;
         --shape.pieces.back().end)
      shapes.push_back(shape);
    return shapes;
  }

  bool is_word(const PrefixSums::Score& score, double least_bits) const {
    return score.bits >= std::max(least_bits, least_rate_ * static_cast<double>(score.pages));
  }

  bool add_next_word(const PrefixSums& sums) {
    const std::size_t count = words_.size();
    if (lies_apart(words_[0], plan_.sector, pages_) &&
        (count + 1) * plan_.sector > std::bit_floor(pages_.bits - 1))
      return false;
    std::optional<Shape> regular =
        count < 2 ? std::nullopt : continued(words_[count - 2], words_[count - 1], pages_.bits);
    if (regular && overlaps(*regular, 0)) regular.reset();
    const PrefixSums::Score score = regular ? sums.score(*regular) : PrefixSums::Score{};
    if (regular && is_word(score, field_.m)) {
      words_.push_back(*regular);
    } else if (const auto [shape, best] =
                   sums.best_of(fitting(next_word_shapes(pages_, words_.back(), plan_.sector, parity_)));
               is_word(best, kSureBits)) {
      words_.push_back(shape);
      ++guesses_;
    } else if (regular && score.pages < 2 && plan_.sector != 0) {
      words_.push_back(*regular);
      return true;
    } else {
      return false;
    }
    last_shown_ = count;
    return true;
  }

  std::vector<Shape> fitting(std::vector<Shape> shapes) const {
    std::erase_if(
        shapes, [&](const Shape& shape) { return shape.bits() > field_.group_order || overlaps(shape, 0); });
    return shapes;
  }

  // With any word from this one on. Filler fits every word alike, but belongs to one.
  bool overlaps(const Shape& shape, std::size_t first_word) const {
    for (const Shape& word : std::span(words_).subspan(first_word)) {
      for (const Piece& other : word.pieces) {
        const auto meets = [&](const Piece& piece) {
          return piece.first < other.end && other.first < piece.end;
        };
        if (std::ranges::any_of(shape.pieces, meets)) return true;
      }
    }
    return false;
  }

  // The likeliest comes last.
  std::vector<Shape> like_the_others() const {
    if (words_.size() < 2) return {};
    std::vector<Shape> shapes;
    Shape as_long = words_[0];
    as_long.pieces[0].first += as_long.bits() - words_[1].bits();
    if (!lies_apart(words_[0], plan_.sector, pages_) && as_long.pieces[0].first < as_long.pieces[0].end)
      shapes.push_back(as_long);
    const auto regular = words_.size() > 2 ? continued(words_[2], words_[1], pages_.bits) : std::nullopt;
    if (regular) shapes.push_back(*regular);
    return shapes;
  }

  Hypothesis hypothesis() const {
    Hypothesis made;
    std::vector<Ranges> data;
    std::vector<Ranges> ecc;
    std::size_t longest = 0;
    for (const Shape& word : words_) {
      Ranges& ranges = data.emplace_back();
      for (const Piece& piece : word.pieces) {
        const std::size_t end = piece.end - (&piece == &word.pieces.back() ? parity_ : 0);
        if (piece.zeros > 0) ranges.push_back({static_cast<std::uint32_t>(piece.zeros)});
        if (end > piece.first) ranges.push_back({static_cast<std::uint32_t>(end - piece.first), piece.first});
      }
      ecc.push_back({{static_cast<std::uint32_t>(parity_), word.pieces.back().end - parity_}});
      longest = std::max(longest, word.bits() - parity_);
    }
    Layout& layout = made.spec.layout;
    generalise(data, layout.data, layout.data_of);
    generalise(ecc, layout.ecc, layout.ecc_of);
    layout.frame_bits = static_cast<std::uint32_t>(pages_.bits);
    layout.words = static_cast<std::uint32_t>(words_.size());
    layout.integer_bytes = pages_.order.integer_bytes;
    const FrameBits order = pages_.order.bits;
    layout.bits = order == FrameBits::nibbles ? order : FrameBits::msb;
    made.spec.code = Bch{.k = static_cast<std::uint32_t>(longest),
                         .t = static_cast<std::uint32_t>(t_),
                         .field = {.m = field_.m, .poly = field_.minimal_polynomial(root_)},
                         .fcr = 1,
                         .bits = order == FrameBits::lsb ? BitOrder::lsb : BitOrder::msb};
    made.complexity = longest % 8 != 0 ? 2 : 0;
    // The polynomial, the order of bits, t, and a guess among thousands for each word that keeps no step.
    const std::size_t guesses = std::min<std::size_t>(words_.size(), 2) + layout.data_of.size();
    made.log2_search_size = field_.m + 7 + 13 * static_cast<double>(guesses);
    return made;
  }

  const Pages& pages_;
  const PagePlan& plan_;
  const PageSeed& seed_;
  const SearchField& field_;
  double& work_;
  Against against_;
  std::uint32_t root_;
  std::size_t t_ = 0;
  std::size_t parity_ = 0;  // In bits.
  double least_rate_ = 0;   // Of a word's evidence, for each page.
  std::vector<Shape> words_;
  std::size_t last_shown_ = 0;
  std::size_t guesses_ = 0;
};

}  // namespace

std::optional<PageCode> find_words(const Pages& pages, const PagePlan& plan, const PageSeed& seed,
                                   const SearchField& field, double& work) {
  return WordFinder(pages, plan, seed, field, work).run();
}

}  // namespace alternant::detail
