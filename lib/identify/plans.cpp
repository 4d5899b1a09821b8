// Costs and rarities are rough, and only put the search in order. A wrong one loses time, but no answer.
#include "lib/identify/plans.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace alternant::detail {
namespace {

constexpr std::array<std::pair<FrameBits, double>, 3> kOrders{
    {{FrameBits::msb, 1}, {FrameBits::lsb, 1.5}, {FrameBits::nibbles, 2}}};
// Above this, the polynomials times the elements are too many to visit.
constexpr unsigned kLargestSwept = 10;
constexpr std::size_t kLongestDivided = 4096;

// About how many irreducible ones have this degree.
double polynomials(unsigned m) { return std::ldexp(1, static_cast<int>(m)) / m; }

class Planner {
 public:
  Planner(const Sample& sample, const IdentifyOptions& options)
      : sample_(sample),
        options_(options),
        lead_(8 * static_cast<std::int64_t>(sample.varying_bytes().first)),
        span_(8 * (sample.varying_bytes().second - sample.varying_bytes().first)) {}

  std::vector<Plan> run() {
    const std::size_t unit = sample_.source.unit_bits;
    for (unsigned m = 3; m <= 16; ++m) {
      if (options_.m != 0 && options_.m != m) continue;
      if (options_.family != Family::bch && unit != 1) add_reed_solomon(m);
      if (options_.family != Family::rs && unit != 16 && m >= 4) add_binary(m);
    }
    // Pages have a proposer of their own.
    const bool is_page =
        options_.sector_bytes != 0 || (sample_.bytes > 2048 && has_size_of_page(sample_.bytes));
    for (Plan& plan : plans_) plan.rarity *= is_page ? 64 : 1;
    return std::move(plans_);
  }

 private:
  // Whether the units' spare bits are constant and their top bit is not, but for a few units.
  bool fills_units(const View& view) const {
    std::size_t spare = 0;
    std::size_t top = 0;
    const std::size_t symbols = view.symbols(sample_.bits);
    for (std::size_t i = 0; i < symbols; ++i) {
      const unsigned varying = view.unit(sample_.varying.data(), i) >> (view.symbol_bits() - 1);
      spare += varying > 1 ? 1 : 0;
      top += varying & 1;
    }
    return 8 * spare <= symbols && top > 0;
  }

  // Whether most bytes have a constant top or bottom bit, which makes packed symbols unlikely.
  bool has_spare_bits() const {
    const std::vector<std::uint8_t>& varying = sample_.varying;
    return std::ranges::any_of(std::array{0x80, 0x01}, [&](int bit) {
      return 2 * std::ranges::count_if(varying, [&](std::uint8_t byte) { return (byte & bit) != 0; }) <
             std::ssize(varying) / 4;
    });
  }

  void add_reed_solomon(unsigned m) {
    const bool only_pairs = sample_.source.unit_bits == 16;
    std::vector<std::pair<View, double>> views;
    for (const auto& [order, rarity] : kOrders) {
      const bool is_plain = order != FrameBits::nibbles;
      // Reversing a symbol's bits only changes the field's polynomial, so that needs no search.
      const View packed{.m = m, .order = order, .width = m, .low_first = m == 16 && order == FrameBits::lsb};
      const View in_units{
          .m = m, .order = order, .width = m > 8 ? 16U : 8U, .low_first = m > 8 && order == FrameBits::lsb};
      if (m % 8 != 0 && is_plain && fills_units(in_units))
        views.emplace_back(in_units, m == 15 ? 8 : 1);  // Or it is text.
      if (m == 8 && order == FrameBits::lsb) continue;
      const double unusual =
          m == 8 ? 1 : (has_spare_bits() ? 24 : 3) * (m % 2 == 1 && m > 10 ? 4 : 1) * (span_ % m < 8 ? 1 : 8);
      views.emplace_back(packed, unusual * (is_plain ? rarity : 32));
    }
    for (auto [view, rarity] : views) {
      if (only_pairs && !(view.width == 16 && view.low_first)) continue;
      for (const std::int64_t offset :
           std::set<std::int64_t>{0, view.width % 8 == 0 ? 0 : lead_ % view.width}) {
        view.offset = offset;
        add_depths(view, rarity);
      }
    }
  }

  // The usual depths of interleaving, and the least at which words of the field could fill the frame.
  void add_depths(View view, double rarity) {
    const std::size_t symbols = span_ / view.width;
    const std::size_t longest = (std::size_t{1} << view.m) + 1;
    const bool in_units = view.width % 8 == 0;
    std::set<std::size_t> depths{1, 2, 4};
    if (in_units) depths.insert({3, 5, 6, 8, 12, 16, (symbols + longest - 3) / (longest - 2)});
    for (const std::size_t depth : depths) {
      const std::size_t length = symbols / std::max<std::size_t>(depth, 1);
      if (depth == 0 || depth > 64 || length < 4 || (depth > 1 && length > longest + 16)) continue;
      view.depth = static_cast<unsigned>(depth);
      const double unusual = depth == 1 ? (length <= longest + (sample_.is_on_air ? 16 : 0) ? 1
                                           : in_units                                       ? 4
                                                                                            : 32)
                                        : (!in_units    ? 16
                                           : depth <= 5 ? 2
                                                        : 5) *
                                              (symbols % depth == 0 || sample_.is_on_air ? 1 : 2);
      add_fields(view, static_cast<double>(std::min(length, 2 * longest)), rarity * unusual);
    }
  }

  // Small fields are swept whole. Large ones are swept with their usual polynomials, and the others are left
  // to the common divisor.
  void add_fields(const View& view, double symbols, double rarity) {
    const double one_field =
        std::ldexp(view.m > 8 && view.m <= kLargestSwept ? std::min(symbols, 100 + symbols / 10) : symbols,
                   static_cast<int>(view.m)) *
        5;
    Plan plan{.view = view,
              .parity = options_.t != 0 ? 2 * options_.t + 2
                        : view.m > 8    ? 40
                                        : 64,
              .cost = one_field * polynomials(view.m),
              .rarity = rarity};
    if (view.m <= kLargestSwept) plans_.push_back(plan);
    if (view.m == 8 && view.order == FrameBits::msb) {
      for (const bool reversed : {false, true}) {
        plans_.push_back({.view = view,
                          .bases = Plan::Bases::dual,
                          .parity = plan.parity,
                          .cost = one_field,
                          .rarity = rarity * (reversed ? 16 : 2)});
        plans_.back().view.low_first = reversed;
      }
    }
    if (view.m <= 8) return;
    if (view.m > kLargestSwept)
      plans_.push_back({.view = view,
                        .bases = Plan::Bases::usual,
                        .parity = plan.parity,
                        .cost = 2 * one_field,
                        .rarity = 16 * rarity});
    if (symbols <= std::min<double>(kLongestDivided, std::ldexp(1, static_cast<int>(view.m))))
      plans_.push_back({.view = view,
                        .by_divisor = true,
                        .cost = polynomials(view.m) * (symbols * (symbols / 4 + 60) + 600),
                        .rarity = 2 * rarity});
  }

  void add_binary(unsigned m) {
    const std::size_t parity = m * (options_.t != 0 ? options_.t : 32) + 2;
    const std::size_t longest = std::size_t{1} << m;
    const auto add_line = [&](const View& view, double rarity) {
      const std::size_t symbols = span_ / view.width / view.depth;
      // `spare` is how much m exceeds what the length needs. A word's last byte may be mostly padding.
      const int spare =
          static_cast<int>(m) - static_cast<int>(std::bit_width(std::max<std::size_t>(symbols, 9) - 9));
      if (symbols <= m || (view.depth > 1 && (spare < 0 || spare > 1))) return;
      const std::size_t scanned = std::min(symbols, 2 * longest);
      const auto chunks = static_cast<double>(std::min(scanned, scanned / 8 + 2 * parity));
      plans_.push_back(
          {.view = view,
           .parity = parity,
           .cost = polynomials(m) * (5 * chunks + 600),
           .rarity = 2 * rarity * (spare < 0 ? 16 : std::min(std::ldexp(1, std::max(spare - 2, 0)), 4.0))});
    };
    for (const auto& [order, rarity] : kOrders) {
      if (sample_.source.unit_bits == 1 && order != FrameBits::msb) break;
      View view{.m = m, .binary = true, .order = order};
      add_line(view, rarity);
      for (const unsigned depth : {2, 3, 4, 5, 8}) {
        for (const unsigned piece : {1, 8}) {
          if (order != FrameBits::nibbles)
            add_line(
                {.m = m, .binary = true, .order = order, .depth = depth, .piece = piece, .offset = lead_},
                32 * rarity);
        }
      }
      view.width = 8;
      if (order == FrameBits::msb && fills_units(view)) add_line(view, 1);
    }
  }

  const Sample& sample_;
  const IdentifyOptions& options_;
  std::int64_t lead_;  // The bits before the first byte that varies.
  std::size_t span_;   // From there to the last.
  std::vector<Plan> plans_;
};

}  // namespace

std::vector<Plan> plans_for(const Sample& sample, const IdentifyOptions& options) {
  return Planner(sample, options).run();
}

}  // namespace alternant::detail
