// The places where a page may keep a word.
//
//     in a row   │ sector, spare bytes, parity │ sector, spare bytes, parity │
//     apart      │ sector │ sector │ spare bytes ... │ parity │ parity │
//
// Parity varies like noise and filler does not, so a parity mostly starts or ends where a run of noisy bits
// does.
#include <algorithm>
#include <bit>
#include <functional>
#include <map>
#include <set>

#include "lib/field/integers.hpp"
#include "lib/identify/pages.hpp"

namespace alternant::detail {
namespace {

// In bits: the spare bytes that a word covers, its unsent zeros, and the filler between two words.
constexpr std::size_t kMostExtra = 8 * 32;
constexpr std::size_t kMostApart = 8 * 16;
constexpr std::size_t kMostFiller = 8 * 128;

std::size_t main_bits(const Pages& pages, std::size_t sector) {
  return sector * std::bit_floor((pages.bits - 1) / sector);
}

// The stretch as it is, and without the bad-block markers in it if there are any.
std::vector<Shape> stretches(const std::vector<std::size_t>& markers, std::size_t first, std::size_t end) {
  std::vector<Shape> both{{{{first, end}}}};
  Shape skipping{{{first, end}}, 2};
  for (const std::size_t marker : markers) {
    if (marker < first || marker + 16 > end) continue;
    Piece& last = skipping.pieces.back();
    if (last.first == marker) {
      last.first += 8;
    } else {
      last.end = marker;
      skipping.pieces.push_back({marker + 8, end});
    }
  }
  if (skipping.pieces.size() > 1) both.push_back(skipping);
  return both;
}

class FirstWords {
 public:
  FirstWords(const Pages& pages, const PagePlan& plan) : pages_(pages), plan_(plan), m_(plan.m) {}

  std::vector<Shape> run() {
    std::size_t lead = 0;
    while (lead + 8 < pages_.bits && pages_.noisy[lead / 8] == 0) lead += 8;
    for (const std::size_t start : std::set<std::size_t>{0, lead <= 2 * kMostExtra ? lead : 0}) {
      if (plan_.sector == 0) {
        for (const std::size_t words : {1, 2, 3, 4, 8}) {
          const std::size_t end = start + (pages_.bits - start) / words;
          if (std::bit_width(end - start) + 2U >= m_)
            add_in_a_row(start, end - std::min<std::size_t>((end - start) / 2, 40), end);
        }
        continue;
      }
      const std::size_t main = main_bits(pages_, plan_.sector);
      // A page may be mostly parity, or mostly unused, and then holds half as many sectors as it might.
      const std::size_t words =
          plan_.tier == 2 ? std::max<std::size_t>(main / plan_.sector / 2, 1) : main / plan_.sector;
      const std::size_t reach =
          std::min(pages_.bits / words + kMostExtra, plan_.sector + kMostExtra + m_ * kMostSyndromes);
      add_in_a_row(start, start + plan_.sector + m_, start + reach);
    }
    if (plan_.sector != 0) add_apart();
    return std::move(shapes_);
  }

 private:
  void add(Shape shape, unsigned tier, double complexity) {
    shape.complexity += complexity;
    if (tier == plan_.tier && shape.bits() >> m_ == 0 && most_errors(shape, plan_) >= 2)
      shapes_.push_back(std::move(shape));
  }

  // Calls back with each end that a parity may have, and whether it is a likely one.
  template <std::invocable<std::size_t, bool> Visit>
  void for_each_end(std::size_t least, std::size_t most, Visit visit) const {
    for (std::size_t end = std::max<std::size_t>(least, 2 * m_); end <= std::min(most, pages_.bits); ++end) {
      if (pages_.is_noisy(end - 1) && pages_.is_mostly_noisy(end - 2 * m_, 2 * m_))
        visit(end, end % 8 == 0 || !pages_.is_noisy(end));
    }
  }

  void add_in_a_row(std::size_t start, std::size_t least, std::size_t most) {
    const std::vector<std::size_t> markers = pages_.markers_between(start, least);
    for_each_end(least, most, [&](std::size_t end, bool is_likely) {
      if (end <= start || (plan_.tier == 2 && (!is_likely || plan_.sector == 0))) return;
      for (Shape& shape : stretches(markers, start, end))
        add(std::move(shape), plan_.tier == 2 ? 2 : is_likely ? 0 : 1, start == 0 ? 0 : 2);
    });
  }

  // The stretches of the spare area that may be the first parity, with any spare bytes that touch it. One is
  // likely if it fills the first run of noise, alone or with the others.
  std::map<std::pair<std::size_t, std::size_t>, bool> tails(std::size_t main, std::size_t words) const {
    std::map<std::pair<std::size_t, std::size_t>, bool> all;
    const std::size_t slot = (pages_.bits - main) / words;
    std::size_t runs = 0;
    for (std::size_t first = main, end = main; first < pages_.bits && runs < 4; first = end + 1) {
      // A bit of parity may happen to vary little.
      for (end = first; pages_.is_noisy(end) || (end > first && pages_.is_mostly_noisy(end, 8));) ++end;
      if (end - first < 2 * m_) continue;
      ++runs;
      for_each_end(first + 2 * m_, std::min(end, first + slot + 16), [&](std::size_t last, bool is_likely) {
        const bool fills = last == end || (last - first) * words == end - first;
        if (is_likely || (last - first) % m_ == 0) all[{first, last}] |= runs == 1 && fills;
      });
      // The run may be other bytes first, and then one parity or all of them.
      for (std::size_t bits = 2 * m_; bits <= slot; bits += m_) {
        for (const std::size_t count : {std::size_t{1}, words}) {
          const std::size_t length = count == 1 ? bits : count * round_up(bits, 8);
          if (length < end - first) all[{end - length, end - length + bits}] |= false;
        }
      }
    }
    return all;
  }

  void add_apart() {
    const std::size_t main = main_bits(pages_, plan_.sector);
    const Piece sector{0, plan_.sector};
    for (const auto& [tail, is_likely] : tails(main, main / plan_.sector)) {
      const auto [first, end] = tail;
      // Of a word that also covers so many spare bits.
      const auto tier = [likely = is_likely](std::size_t spare) {
        return (likely ? 0U : 1U) + (spare == 16 || spare == 32 || spare == 64 ? 0U : 1U);
      };
      add({{sector, {first, end}}}, 0, 0);
      for (std::size_t from = first / 8 * 8; from >= main && from + kMostExtra >= first; from -= 8) {
        if (from < first && !pages_.is_noisy(from + 7))
          add({{sector, {from, end}}}, from == main ? 0 : tier(first - from),
              pages_.is_mostly_noisy(round_up(end, 8), 8) ? 5 : 1);
      }
      if ((end - first) % m_ != 0) continue;
      for (std::size_t zeros = 8; zeros <= kMostExtra; zeros += 8)
        add({{sector, {first, end, zeros}}}, is_likely ? 1 : 2, 6);
      for (std::size_t length = 8; length <= kMostApart; length += 8) {
        for (std::size_t from = main; from <= main + 64 && from + length < first; from += 8) {
          // Filler is the same wherever it lies, so one place stands for all.
          const bool is_filler =
              std::all_of(&pages_.noisy[from / 8], &pages_.noisy[(from + length) / 8], std::logical_not<>());
          if (is_filler && from != (main + 16 + length < first ? main + 16 : main)) continue;
          add({{sector, {from, from + length}, {first, end}}}, from <= main + 16 ? tier(length) : 2,
              from <= main + 16 ? 3 : 4);
        }
        if (round_up(end, 8) + length <= pages_.bits)
          add({{sector, {round_up(end, 8), round_up(end, 8) + length}, {first, end}}}, 2, 5);
      }
    }
  }

  const Pages& pages_;
  const PagePlan& plan_;
  std::size_t m_;
  std::vector<Shape> shapes_;
};

std::vector<Shape> next_in_a_row(const Pages& pages, const Shape& before, std::size_t parity) {
  std::vector<Shape> shapes;
  const std::size_t after = before.pieces.back().end;
  const std::size_t length = after - before.pieces[0].first;
  const std::vector<std::size_t> markers = pages.markers_between(after, after + length + kMostExtra);
  for (std::size_t start = after; start <= after + kMostFiller; start = start / 8 * 8 + 8) {
    const bool is_near = start <= after + 16;
    for (std::size_t end = start + length - std::min(2 * kMostExtra, length / 32 * 8);
         end <= start + length + 32; end += 8) {
      if (end < start + parity + 8 || end > pages.bits) continue;
      for (Shape& shape : stretches(markers, start, end)) {
        const std::size_t message = shape.bits() - parity;
        shape.complexity += shape.bits() == before.bits() ? 0 : std::has_single_bit(message) ? 1 : 4;
        shapes.push_back(shape);
        // Spare bytes that lie elsewhere and never change are as good as unsent zeros.
        const Piece last = shape.pieces.back();
        if (!is_near || shape.bits() >= before.bits() || last.end - last.first <= parity) continue;
        shape.pieces.back().end -= parity;
        shape.pieces.push_back({end - parity, end, before.bits() - shape.bits()});
        shape.complexity += 6;
        shapes.push_back(shape);
      }
    }
  }
  return shapes;
}

std::vector<Shape> next_apart(const Pages& pages, const Shape& before, std::size_t sector_bits,
                              std::size_t parity) {
  std::vector<Shape> shapes;
  const std::size_t main = main_bits(pages, sector_bits);
  const Piece sector{before.pieces[0].end, before.pieces[0].end + sector_bits};
  if (sector.end > main) return {};
  const std::size_t slot = (pages.bits - main) / (main / sector_bits);
  const Piece& tail = before.pieces.back();
  for (std::size_t end = tail.end + parity; end <= std::min(tail.end + 2 * slot, pages.bits); ++end) {
    const std::size_t first = end - parity;
    const bool keeps_phase = (end - tail.end) % 8 == 0 || (end - tail.end) % 8 == (tail.end - tail.first) % 8;
    if (!keeps_phase) continue;
    const auto add = [&](std::vector<Piece> pieces, double complexity) {
      Shape& shape = shapes.emplace_back(Shape{std::move(pieces), complexity});
      shape.complexity +=
          shape.bits() == before.bits() && shape.pieces.size() == before.pieces.size() ? 0 : 4;
    };
    const std::size_t others = before.bits() - sector_bits - parity;
    add({sector, {first, end}}, 0);
    for (std::size_t from = (first - 1) / 8 * 8; from >= tail.end && from + kMostExtra >= first; from -= 8)
      add({sector, {from, end}}, 1);
    if (others % 8 != 0 && first >= tail.end + others) add({sector, {first - others, end}}, 1);
    if (others > 0) add({sector, {first, end, others}}, 6);
    if (!pages.is_mostly_noisy(first, parity)) continue;
    // The first word's spare bytes may have shown only in part, or not at all.
    const std::size_t nearest = before.pieces.size() == 3 ? before.pieces[1].end : main;
    for (std::size_t from = nearest; from <= nearest + slot + 64; from += 8) {
      for (std::size_t length = 8; length <= kMostApart && from + length <= pages.bits; length += 8) {
        if (from + length < first || from >= end)
          add({sector, {from, from + length}, {first, end}}, from == std::max(nearest, main + 16) ? 3 : 5);
      }
    }
  }
  return shapes;
}

}  // namespace

bool lies_apart(const Shape& shape, std::size_t sector, const Pages& pages) {
  return sector != 0 && shape.pieces.size() > 1 && shape.pieces[0].end - shape.pieces[0].first == sector &&
         shape.pieces[0].first % sector == 0 && shape.pieces.back().first >= main_bits(pages, sector);
}

std::vector<Shape> first_word_shapes(const Pages& pages, const PagePlan& plan) {
  return plan.given.empty() ? FirstWords(pages, plan).run() : plan.given;
}

std::vector<Shape> next_word_shapes(const Pages& pages, const Shape& before, std::size_t sector,
                                    std::size_t parity) {
  return lies_apart(before, sector, pages) ? next_apart(pages, before, sector, parity)
                                           : next_in_a_row(pages, before, parity);
}

}  // namespace alternant::detail
