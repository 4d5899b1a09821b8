#include "lib/layers/stack.hpp"

#include <bit>
#include <numeric>

#include "lib/field/integers.hpp"
#include "lib/frames/constants.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {
namespace {

// A table has four bytes for each bit of each layer.
constexpr std::size_t kMostLayeredBytes = std::size_t{256} << 10;

struct PlacedCode {
  Code code;
  Layout layout;
};

// A plain layout may have padding, and is shortened at the end of a stream.
PlacedCode placed(const FrameSpec& spec, std::string_view isa) {
  PlacedCode layer{Code(spec.code, isa), spec.layout};
  if (spec.layout.product) throw Error("layers need systematic words, so not encoding=product");
  if (layer.layout.data_width == 0 && layer.code.q() <= 256)
    layer.layout.data_width = layer.layout.ecc_width = layer.code.q() == 2 ? 1 : 8;
  if (layer.layout.is_plain()) throw Error("symbols of more than 8 bits need a width");
  return layer;
}

// The rows follow the marker, and the columns are interleaved through them.
std::vector<PlacedCode> placed_product(const FrameSpec& spec, const Parameters& of_columns,
                                       std::string_view isa) {
  const Layout& given = spec.layout;
  if (given.words != 1 || !given.data.empty() || !given.ecc.empty() || given.data_width != given.ecc_width)
    throw Error("a product places its own words, so it takes no words, data or ecc, and one width");
  PlacedCode rows = placed(spec, isa);
  const Code code(of_columns, isa);
  if (code.q() != rows.code.q() || (code.q() > 2 && !(code.field().poly() == rows.code.field().poly())))
    throw Error("the two codes of a product need one alphabet: the same q, and the same poly");
  const std::uint32_t width = rows.layout.data_width;
  const auto count = [](std::size_t value) { return static_cast<std::uint32_t>(value); };
  const auto start = static_cast<std::int64_t>(8 * given.marker.size());
  const std::int64_t row = std::int64_t{width} * count(rows.code.n());
  const std::uint32_t data = width * count(rows.code.k());
  rows.layout.words = count(code.n());
  rows.layout.data = {{data, start, row}};
  rows.layout.ecc = {{count(row) - data, start + data, row}};
  return {rows,
          {code,
           {.words = count(rows.code.n()),
            .data = {{width, start, width, count(code.k()), row}},
            .ecc = {{width, start + row * count(code.k()), width, count(code.n() - code.k()), row}},
            .data_width = width,
            .ecc_width = width,
            .bits = given.bits,
            .symbols = given.symbols}}};
}

void append_bit(Ranges& ranges, std::int64_t bit) {
  if (ranges.empty() || piece_start(ranges.back(), 0, 0) + ranges.back().bits != bit)
    ranges.push_back({0, bit});
  ++ranges.back().bits;
}

// Where `out` names a bit of one place, it gets that of the other.
Ranges with_swap(const Ranges& out, const Ranges& swap, std::size_t frame_bits) {
  for (const Range& place : swap) require_inside(place, 0, frame_bits, "swap");
  const auto is_place = [&](const Range& place) {
    return place.start && place == Range{swap[0].bits, place.start};
  };
  if (swap.size() != 2 || !std::ranges::all_of(swap, is_place) ||
      std::abs(piece_start(swap[0], 0, 0) - piece_start(swap[1], 0, 0)) < swap[0].bits)
    throw Error("swap is two places of one length that do not overlap, as in 1@0,1@2048");
  const std::int64_t one = piece_start(swap[0], 0, 0);
  const std::int64_t other = piece_start(swap[1], 0, 0);
  const auto is_in = [&](std::int64_t bit, std::int64_t start) {
    return bit >= start && bit < start + swap[0].bits;
  };
  Ranges swapped;
  for_each_bit(out, 0, [&](std::size_t named) {
    const auto bit = static_cast<std::int64_t>(named);
    append_bit(swapped, bit + (is_in(bit, one) ? other - one : is_in(bit, other) ? one - other : 0));
  });
  return swapped;
}

bool overlap(const std::vector<std::uint8_t>& a, const std::vector<std::uint8_t>& b) {
  return !std::ranges::equal(a, b, [](std::uint8_t x, std::uint8_t y) { return (x & y) == 0; });
}

void unite(const std::vector<std::uint8_t>& from, std::vector<std::uint8_t>& to) {
  std::ranges::transform(from, to, to.begin(), std::bit_or<std::uint8_t>());
}

}  // namespace

void Stack::build_codes(std::string_view isa) {
  const Layers& layers = spec.layers;
  std::vector<PlacedCode> all;
  if (layers.columns) {
    all = placed_product(spec.frame, *layers.columns, isa);
    spec.layers.columns = all[1].code.parameters();
  } else if (!layers.is_uncoded) {
    all.push_back(placed(spec.frame, isa));
  } else if (spec.frame.layout.frame_bits == 0 || !layers.codes.empty()) {
    throw Error("uncoded needs frame, and takes no layer but a crc");
  }
  for (FrameSpec& layer : spec.layers.codes) {
    if (!layer.layout.marker.empty()) throw Error("the marker is a key of the first layer");
    layer.code = all.emplace_back(placed(layer, isa)).code.parameters();
  }
  if (!all.empty()) spec.frame.code = all[0].code.parameters();
  if (spec.stream.block > 1 && all.size() == 1 && !spec.frame.layout.masks.empty()) {
    // A mask that varies is the business of `pages`, and the code sees none.
    Layout bare = all[0].layout;
    bare.masks.clear();
    if (varies_by_page(all[0].layout, Framing(all[0].code, bare).frame_bytes())) all[0].layout = bare;
  }

  frame_bits = std::size_t{spec.frame.layout.frame_bits} * spec.stream.span;
  if (std::uint64_t{spec.frame.layout.frame_bits} * spec.stream.span > 8 * kMostLayeredBytes)
    frame_bits = 8 * kMostLayeredBytes + 1;
  const bool is_given = frame_bits != 0;
  for (const auto& [code, layout] : all) {
    if (!is_given) frame_bits = std::max(frame_bits, Framing(code, layout).frame_bits());
  }
  if (frame_bits > 8 * kMostLayeredBytes)
    throw Error("a frame with layers may have 256 KiB at most, with its span");
  for (auto& [code, layout] : all) {
    layout.frame_bits = static_cast<std::uint32_t>(frame_bits);
    codes.push_back(Access::tables(Framing(code, layout)));
  }
}

void Stack::check_span() const {
  const Layout& layout = spec.frame.layout;
  if (layout.frame_bits == 0 || layout.frame_bits % 8 != 0 || spec.layers.out.empty())
    throw Error("span needs a frame of whole bytes, and out");
  if (spec.stream != StreamLayout{.span = spec.stream.span} || !layout.marker.empty() ||
      !spec.layers.crcs.empty() || !spec.layers.zeros.empty())
    throw Error("span takes no marker, zeros or crc, nor other keys of a stream");
  if (std::ranges::any_of(
          codes, [](const auto& layer) { return layer->layout.words != 1 || layer->layout.data.empty(); }))
    throw Error("with span, each layer is one word for each frame, and needs data and ecc");
}

void Stack::lay_out_frame() {
  const Layout& layout = spec.frame.layout;
  if (codes.empty()) {
    const ResolvedLayout bare{.frame_bits = frame_bits};
    if (8 * layout.marker.size() >= frame_bits) throw Error("the marker is longer than the frame");
    fill = frame_fill(layout, bare, false);
    mask = frame_mask(layout, bare);
  } else {
    order = codes[0]->resolved.order;
    fill = codes[0]->fill;
  }
  for (const auto& layer : codes) {
    mask.resize(std::max(mask.size(), layer->mask.size()));
    add_bytes(layer->mask.data(), mask.data(), layer->mask.size());
  }
  // Each frame of a span has the first one's.
  if (!mask.empty()) mask.resize(frame_bytes() / spec.stream.span);
  zeros = bytes_in(spec.layers.zeros, frame_bytes(), "zeros");
  const auto [covered, values] = lay_constants(spec.stream.match, "match", frame_bytes(), order);
  for (std::uint32_t at = 0; at < covered.size(); ++at) {
    if (covered[at] != 0) matched_.push_back({at, covered[at], values[at]});
  }
  write_match(fill.data());
}

// A layer must wait for those whose parity it covers. In a product each covers the other's, and either may be
// first.
void Stack::order_encoding(const std::vector<BitMap>& data, const std::vector<BitMap>& parity) {
  std::vector<std::size_t> left(data.size());
  std::iota(left.begin(), left.end(), 0);
  while (!left.empty()) {
    const auto is_ready = [&](std::size_t layer) {
      return std::ranges::none_of(left,
                                  [&](std::size_t other) { return overlap(data[layer], parity[other]); });
    };
    auto next = std::ranges::find_if(left, is_ready);
    if (next == left.end()) next = left.begin();
    encoding_order.push_back(*next);
    left.erase(next);
  }
}

void Stack::find_message(const std::vector<BitMap>& data, const std::vector<BitMap>& parity) {
  BitMap checks(frame_bytes());
  for (const BitMap& layer : parity) unite(layer, checks);
  check_bits = count_bits(checks);
  for (const Range& range : spec.layers.out) {
    if (!range.start || range.word_step != 0)
      throw Error("out is places in the frame, with no i and no zeros");
    require_inside(range, 0, frame_bits, "out");
    if (total_bits(spec.layers.out) > frame_bits) throw Error("out is longer than the frame");
    for (std::size_t piece = 0; piece < range.count; ++piece)
      out_.push_back({range.bits, piece_start(range, 0, piece)});
  }
  const std::size_t marker = 8 * spec.frame.layout.marker.size();
  for (std::size_t bit = marker; spec.layers.out.empty() && bit < frame_bits; ++bit) {
    const bool is_data = codes.empty() || Bits(data[0].data(), order).get(bit);
    // The padding of a narrow symbol goes with it.
    const bool is_check = Bits(checks.data(), order).get(bit) ||
                          (checks[bit / 8] != 0 && !Bits(used_in_frame.data(), order).get(bit));
    if (is_data && (!is_check || spec.layers.out_is_data)) append_bit(out_, static_cast<std::int64_t>(bit));
  }
  if (!spec.layers.swap.empty()) out_ = with_swap(out_, spec.layers.swap, frame_bits);
  if (std::ranges::all_of(
          out_, [](const Range& range) { return range.bits == 8 && range.start.value_or(0) % 8 == 0; }))
    out_bytes_ = bytes_in(out_, frame_bytes(), "out");
  message_bits = static_cast<std::size_t>(total_bits(out_));
  if (message_bits == 0) throw Error("the layers leave no message");
  used_in_message.resize(divide_up(message_bits, 8));
  const BitMap ones(frame_bytes(), 0xff);
  read_message(spec.layers.out.empty() && spec.layers.swap.empty() && !codes.empty() ? used_in_frame.data()
                                                                                     : ones.data(),
               used_in_message.data());
  has_unused_bits = !is_all(0xff, used_in_message.data(), used_in_message.size());
  const auto is_bytes = [](const Range& range) { return (piece_start(range, 0, 0) | range.bits) % 8 == 0; };
  const auto goes_back = [](const Range& a, const Range& b) {
    return piece_start(a, 0, 0) + a.bits > piece_start(b, 0, 0);
  };
  message_closes_up =
      std::ranges::all_of(out_, is_bytes) && std::ranges::adjacent_find(out_, goes_back) == out_.end();

  BitMap in_crcs(frame_bytes());
  for (std::size_t layer = codes.size(); layer < data.size(); ++layer) {
    unite(data[layer], in_crcs);
    unite(parity[layer], in_crcs);
  }
  BitMap of_message(message_bytes());
  read_message(checks.data(), of_message.data());
  has_checks_in_message = count_bits(of_message) > 0;
  read_message(in_crcs.data(), of_message.data());
  crcs_cover_message = std::ranges::equal(
      of_message, used_in_message, [](std::uint8_t crc, std::uint8_t used) { return (crc & used) == used; });
}

Stack::Stack(const Alternative& alternative, std::string_view isa)
    : spec(alternative), kernels(choose_kernels(isa).kernels) {
  build_codes(isa);
  if (spec.stream.span > 1) check_span();
  lay_out_frame();
  std::vector<BitMap> data;
  std::vector<BitMap> parity;
  used_in_frame.resize(frame_bytes());
  for (const auto& layer : codes) {
    BitMap& own = data.emplace_back(frame_bytes());
    for (const Range& range : layer->resolved.message)
      for_each_bit({range}, 0,
                   [&](std::size_t bit) { Bits(own.data(), layer->resolved.order).set(bit, true); });
    std::ranges::transform(
        layer->used_in_frame, own, parity.emplace_back(frame_bytes()).begin(),
        [](std::uint8_t used, std::uint8_t bits) { return static_cast<std::uint8_t>(used & ~bits); });
    unite(layer->used_in_frame, used_in_frame);
  }
  for (const Crc& asked : spec.layers.crcs) {
    const CrcLayer& crc = crcs.emplace_back(asked, frame_bytes(), *kernels);
    data.emplace_back(frame_bytes());
    parity.emplace_back(frame_bytes());
    for (const std::uint32_t at : crc.covered()) data.back()[at] = 0xff;
    for (const std::uint32_t at : crc.stored()) parity.back()[at] = used_in_frame[at] = 0xff;
    crc_bits += 8 * crc.stored().size();
  }
  order_encoding(data, parity);
  find_message(data, parity);
  if (spec.stream.span > 1) used_in_frame.assign(frame_bytes() / spec.stream.span, 0xff);
  if (!codes.empty()) crossing.emplace(codes);
  if (spec.frame.layout.erased_ones && codes.size() == 1 && zeros.empty() && spec.stream.span == 1) {
    pages.emplace(*this);
  } else if (spec.stream.block > 1 || !spec.stream.scramble.empty() || spec.layers.bad) {
    throw Error("block, scramble and bad are for pages of flash under one code, with no zeros");
  }
}

}  // namespace alternant::detail
