#include "lib/identify/pages.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "lib/frames/bit_copy.hpp"
#include "lib/frames/ranges.hpp"
#include "lib/identify/standards.hpp"

namespace alternant::detail {
namespace {

ByteString in_order(FramePointer frame, std::size_t bytes, PageOrder order) {
  ByteString turned(bytes);
  copy_bits({frame, View{.order = order.bits}.bit_order()}, 0, {turned.data(), Order::msb}, 0, 8 * bytes);
  for (std::size_t at = 0; order.integer_bytes > 1 && at < bytes; at += order.integer_bytes)
    std::reverse(&turned[at], &turned[at] + order.integer_bytes);
  return turned;
}

FramePointer partner_of(std::size_t f, const Sample& sample) {
  const FramePointer frame = sample.frames[f];
  const auto suits = [&](FramePointer other) {
    return other != frame && sample.number_in_block(other) == sample.number_in_block(frame);
  };
  for (std::size_t step = 1; step < sample.frames.size(); ++step) {
    if (const FramePointer other = sample.frames[(f + step) % sample.frames.size()]; suits(other))
      return other;
  }
  const auto other = std::ranges::find_if(sample.kept, suits);
  return other != sample.kept.end() ? *other : sample.frames[(f + 1) % sample.frames.size()];
}

// Costs and rarities are rough, and only put the search in order.
void add_page_plans(std::vector<PagePlan>& plans, const Pages& pages, PagePlan plan) {
  constexpr std::array<std::pair<PageOrder, double>, 7> kPageOrders{{{{FrameBits::msb}, 1},
                                                                     {{FrameBits::lsb}, 1},
                                                                     {{FrameBits::nibbles}, 3},
                                                                     {{FrameBits::msb, 4}, 4},
                                                                     {{FrameBits::msb, 2}, 6},
                                                                     {{FrameBits::lsb, 4}, 24},
                                                                     {{FrameBits::lsb, 2}, 24}}};
  const std::vector<Shape> shapes = first_word_shapes(pages, plan);
  if (shapes.empty()) return;
  std::size_t deepest = 0;
  for (const Shape& shape : shapes) deepest = std::max(deepest, most_errors(shape, plan));
  const double polynomials = std::ldexp(1, static_cast<int>(plan.m)) / plan.m;
  const double rarity = plan.rarity * std::exp2(plan.tier);
  // A few syndromes show a word with a few errors, and cost far less than all. So do a few polynomials.
  for (const auto& [depth, is_usual] :
       {std::pair<std::size_t, bool>{2, false}, {4, false}, {12, false}, {48, false}, {48, true}}) {
    if (!is_usual && depth > 4 * deepest) continue;
    double sums = static_cast<double>(shapes[0].bits()) / 5 + 300;
    double solving = 0;
    for (const Shape& shape : shapes) {
      const auto own = static_cast<double>(std::min(depth, most_errors(shape, plan)));
      sums += 3 * static_cast<double>(shape.pieces.size());
      solving += depth == 2 ? 1 : own * (5 + own);
    }
    plan.depth = std::min(depth, deepest);
    plan.is_usual = is_usual;
    plan.cost = 3e5 + 6 * (is_usual ? 2 * (sums * static_cast<double>(plan.depth) + solving)
                                    : polynomials * (sums + solving));
    plan.rarity = rarity;
    if (!plan.given.empty() && !is_usual && depth > 2) plans.push_back(plan);
    for (const auto& [order, unusual] : kPageOrders) {
      if (!plan.given.empty()) break;
      if (pages.sample.bytes % order.integer_bytes != 0 || (plan.sector == 0 && order.integer_bytes > 1))
        continue;
      if (pages.sample.source.unit_bits == 1 && order.bits != FrameBits::msb) continue;
      plan.order = order;
      plan.rarity = rarity * unusual * (depth <= 4 ? 1 : 2);
      plans.push_back(plan);
    }
  }
}

// Someone may have kept a controller's layout, and changed its polynomial.
std::vector<PagePlan> plans_of_controllers(const Sample& sample) {
  std::vector<PagePlan> plans;
  for (const auto& [code, layout] : controller_pages(sample)) {
    const Bch* bch = std::get_if<Bch>(&code);
    if (bch == nullptr) continue;
    PagePlan own{.order = {bch->bits == BitOrder::lsb ? FrameBits::lsb : layout.bits, layout.integer_bytes},
                 .m = static_cast<unsigned>(std::bit_width(bch->field.poly >> 1))};
    Ranges ranges = layout.data_of.contains(0) ? layout.data_of.at(0) : layout.data;
    own.sector = std::bit_floor(static_cast<std::size_t>(total_bits(ranges)));
    ranges.push_back({own.m * bch->t, layout.ecc.at(0).start});
    Shape shape;
    for (std::size_t zeros = 0; const Range& range : ranges) {
      const auto first = static_cast<std::size_t>(range.start.value_or(0));
      if (!range.start) {
        zeros = range.bits;
      } else if (zeros == 0 && !shape.pieces.empty() && shape.pieces.back().end == first) {
        shape.pieces.back().end += range.bits;
      } else {
        shape.pieces.push_back({first, first + range.bits, std::exchange(zeros, 0)});
      }
    }
    auto plan = std::ranges::find_if(plans, [&](const PagePlan& other) {
      return other.order == own.order && other.m == own.m && other.sector == own.sector;
    });
    if (plan == plans.end()) plan = plans.insert(plan, own);
    if (most_errors(shape, own) >= 2 && std::ranges::count(plan->given, shape.pieces, &Shape::pieces) == 0)
      plan->given.push_back(shape);
  }
  return plans;
}

}  // namespace

Pages::Pages(const Sample& frames, PageOrder taken)
    : sample(frames), order(taken), bits(frames.bits), noisy(frames.bytes) {
  for (std::size_t f = 0; f < sample.frames.size(); ++f) {
    frames_.push_back(in_order(sample.frames[f], sample.bytes, order));
    partners_.push_back(in_order(partner_of(f, sample), sample.bytes, order));
  }
  // Among a few pages, any byte may vary that does not look like filler.
  if (size() < 8) {
    for (const ByteString& frame : frames_) {
      for (std::size_t at = 0; at < frame.size(); ++at) {
        if (frame[at] != 0 && frame[at] != 0xff) noisy[at] = 0xff;
      }
    }
    return;
  }
  std::vector<ByteString> differences;
  std::vector<FramePointer> pointers;
  for (std::size_t f = 0; f < size(); ++f)
    pointers.push_back(differences.emplace_back(difference(f, Against::partner)).data());
  const std::vector<std::uint32_t> ones = ones_by_bit(pointers, sample.bytes);
  // Errors, and a few pages of another layout, stay below this.
  const std::size_t least = 1 + size() * size() / 300;
  for (std::size_t bit = 0; bit < ones.size(); ++bit)
    noisy[bit / 8] |= static_cast<std::uint8_t>(ones[bit] >= least ? 1U << bit % 8 : 0);
  // Errors in the spare area's filler would only make one place of it look better than another.
  for (std::size_t at = std::bit_floor(sample.bytes); at < sample.bytes && has_size_of_page(sample.bytes);
       ++at) {
    for (std::size_t f = 0; noisy[at] == 0 && f < size(); ++f) {
      for (std::uint8_t* byte : {&frames_[f][at], &partners_[f][at]})
        *byte = std::popcount(*byte) == 7 && is_filler(at) ? 0xff : *byte;
    }
  }
}

ByteString Pages::difference(std::size_t f, Against against) const {
  ByteString sum = against == Against::partner
                       ? partners_[f]
                       : ByteString(sample.bytes, against == Against::ones ? 0xff : 0);
  add_bytes(frames_[f].data(), sum.data(), sum.size());
  return sum;
}

bool Pages::is_mostly_noisy(std::size_t first, std::size_t count) const {
  std::size_t still = 0;
  for (std::size_t bit = first; bit < first + count && 8 * still <= count; ++bit)
    still += is_noisy(bit) ? 0 : 1;
  return first + count <= bits && 8 * still <= count;
}

bool Pages::is_filler(std::size_t at) const {
  return noisy[at] == 0 && 2 * std::ranges::count_if(frames_, [&](const ByteString& frame) {
                             return frame[at] == 0xff;
                           }) > std::ssize(frames_);
}

std::vector<std::size_t> Pages::markers_between(std::size_t first, std::size_t end) const {
  std::vector<std::size_t> markers;
  for (std::size_t at = first / 8 + 1, run = 0; at < std::min(end, bits) / 8 && markers.size() <= 6; ++at) {
    if (is_filler(at)) {
      ++run;
      continue;
    }
    // A longer run is filler.
    for (run = run > 2 ? 0 : run; run > 0; --run) markers.push_back(8 * (at - run));
  }
  return markers.size() <= 6 ? markers : std::vector<std::size_t>{};
}

std::size_t Shape::bits() const {
  std::size_t all = 0;
  for (const Piece& piece : pieces) all += piece.zeros + piece.end - piece.first;
  return all;
}

std::size_t most_errors(const Shape& shape, const PagePlan& plan) {
  const Piece& last = shape.pieces.back();
  const std::size_t room = std::min(
      last.end - last.first, shape.bits() - std::min(shape.bits(), std::max<std::size_t>(plan.sector, 1)));
  return std::min(room / plan.m, kMostSyndromes);
}

Weights::Weights(const ByteString& difference, const Pages& pages) : before_(difference.size() + 1) {
  for (std::size_t at = 0; at < difference.size(); ++at)
    before_[at + 1] =
        before_[at] + std::popcount(static_cast<std::uint8_t>(difference[at] & pages.noisy[at]));
}

bool Weights::can_show(const Shape& shape, std::size_t syndromes) const {
  std::size_t weight = 0;
  for (const Piece& piece : shape.pieces)
    weight += before_[piece.end / 8] - before_[std::min((piece.first + 7) / 8, piece.end / 8)];
  return weight > syndromes;
}

// Berlekamp's form for binary words, where S₂ⱼ = Sⱼ² and so every other step has no discrepancy.
unsigned calm_steps(std::span<const Element> odd, const GaloisField& field, std::span<unsigned> by_step) {
  constexpr std::size_t kTerms = 2 * kMostSyndromes + 1;
  std::array<std::uint32_t, kTerms> syndromes;  // As logarithms, and so is `before`.
  std::array<Element, kTerms> locator;
  std::array<std::array<std::uint32_t, kTerms>, 2> kept;
  std::uint32_t* before = kept[0].data();
  std::uint32_t* current = kept[1].data();
  const std::uint32_t order = field.size() - 1;
  std::size_t length = 0;
  std::size_t before_length = 0;
  std::size_t shift = 1;
  std::uint32_t pivot = 0;
  unsigned calm = 0;
  std::fill_n(locator.begin(), 2 * odd.size() + 1, 0);
  before[0] = 0;
  for (std::size_t step = 0; step < odd.size(); ++step, shift += 2) {
    const std::size_t n = 2 * step;
    syndromes[n + 1] = field.log(odd[step]);
    if (step > 0) syndromes[n] = field.log(field.exp(2 * syndromes[step]));
    Element discrepancy = odd[step];
    current[0] = 0;
    for (std::size_t i = 1; i <= length; ++i) {
      current[i] = field.log(locator[i]);
      discrepancy ^= field.exp(current[i] + syndromes[n + 1 - i]);
    }
    if (discrepancy == 0) {
      ++calm;
      if (!by_step.empty()) ++by_step[step];
      continue;
    }
    const std::uint32_t size = field.log(discrepancy);
    const std::uint32_t factor = size >= pivot ? size - pivot : size + order - pivot;
    for (std::size_t i = 0; i <= before_length; ++i) locator[i + shift] ^= field.exp(before[i] + factor);
    if (2 * length > n) continue;
    std::swap(before, current);
    before_length = std::exchange(length, n + 1 - length);
    pivot = size;
    shift = 0;
  }
  return calm;
}

std::vector<PagePlan> page_plans_for(const Sample& sample, const IdentifyOptions& options) {
  if (options.family == Family::rs || sample.source.unit_bits == 16) return {};
  const Pages pages(sample, {});
  const bool is_page = options.sector_bytes != 0 || has_size_of_page(sample.bytes);
  std::vector<std::pair<std::size_t, double>> sectors{{512, 1},  {1024, 1}, {256, 3},
                                                      {2048, 3}, {128, 4},  {0, 4}};
  if (options.sector_bytes != 0) sectors = {{options.sector_bytes, 1}};
  std::vector<PagePlan> plans;
  for (const PagePlan& plan : plans_of_controllers(sample)) {
    if (options.m == 0 || options.m == plan.m) add_page_plans(plans, pages, plan);
  }
  for (const auto& [bytes, unusual] : sectors) {
    if (bytes != 0 &&
        (sample.bytes < bytes + 2 || sample.is_on_air || (!is_page && sample.source.frame_bits == 0)))
      continue;
    const auto least = static_cast<unsigned>(std::bit_width(8 * bytes));
    for (unsigned m = std::max(least, 6U); m <= 16; ++m) {
      if (options.m != 0 ? m != options.m : bytes != 0 && m > std::max(least + 2, 14U)) continue;
      const bool is_usual = bytes == 0 || m <= std::max(least + 1, 13U);
      const double rarity = unusual * (is_usual ? 1 : 4) * (is_page == (bytes != 0) ? 1 : 6);
      for (unsigned tier = 0; tier < PagePlan::kTiers; ++tier)
        add_page_plans(plans, pages, {.m = m, .sector = 8 * bytes, .tier = tier, .rarity = rarity});
    }
  }
  return plans;
}

}  // namespace alternant::detail
