#include "lib/identify/standards.hpp"

#include <alternant/spec.hpp>

#include <algorithm>
#include <utility>

#include "codes/controllers.hpp"
#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kDeepest = 16;

struct Sizes {
  std::uint32_t m = 0;  // Or 0, if the spec leaves it to be worked out.
  std::size_t n = 0;
  std::size_t k = 0;
  bool binary = false;
};

// Without building the code, which for some takes longer than a search. Its symbols must be made of bits.
std::optional<Sizes> sizes_of(const Parameters& parameters) {
  if (const auto* rs = std::get_if<ReedSolomon>(&parameters); rs != nullptr && rs->field.p == 2)
    return Sizes{rs->field.m, rs->n, rs->k, false};
  if (const auto* bch = std::get_if<Bch>(&parameters); bch != nullptr && bch->field.p == 2)
    return Sizes{bch->field.m, bch->n, bch->k, true};
  if (const auto* linear = std::get_if<Linear>(&parameters)) return Sizes{0, linear->n, linear->k, true};
  if (const auto* other = std::get_if<Alternant>(&parameters))
    return Sizes{other->field.m, other->support.size(), 1, false};
  return std::nullopt;
}

std::size_t plain_bits(const Sizes& sizes, Packing packing) {
  if (!sizes.binary) return sizes.n * (sizes.m > 8 ? 16 : 8);
  if (packing == Packing::bits) return sizes.n;
  return (packing == Packing::padded ? round_up(sizes.k, 8) : sizes.k / 8 * 8) +
         round_up(sizes.n - sizes.k, 8);
}

// Shortening changes neither the roots nor the parity.
template <class Family>
requires std::same_as<Family, ReedSolomon> || std::same_as<Family, Bch>
bool is_same_code(const Family& found, const Family& standard) {
  const bool same_size =
      standard.k == 0 || (standard.n - standard.k == found.n - found.k && found.n <= standard.n);
  const bool same_field = standard.field.poly == found.field.poly && found.field.alpha == 2;
  if constexpr (std::same_as<Family, ReedSolomon>) {
    if (standard.step != found.step || standard.basis != found.basis) return false;
  }
  return same_size && same_field && standard.fcr == found.fcr && standard.extended == found.extended;
}

struct Entry {
  std::string name;
  Alternative first;
  Sizes sizes;

  const Layout& layout() const { return first.frame.layout; }
  // Its frame is a marker, and then any number of words.
  bool has_depth() const {
    return layout().frame_bits == 0 && layout().data.empty() && layout().words == 1 &&
           (layout().is_plain() || !layout().marker.empty());
  }
  bool has_randomiser() const { return has_depth() && !layout().masks.empty(); }
};

std::optional<Entry> entry_of(std::string_view name, std::string_view spec, const IdentifyOptions& options) {
  const Alternative first = parse_alternatives(spec)[0];
  const std::optional<Sizes> sizes = sizes_of(first.frame.code);
  if (!sizes || options.family == (sizes->binary ? Family::rs : Family::bch) ||
      (options.m != 0 && sizes->m != 0 && options.m != sizes->m))
    return std::nullopt;
  return Entry{std::string(name), first, *sizes};
}

std::vector<Entry> entries_of(std::span<const Standard> standards, const IdentifyOptions& options) {
  std::vector<Entry> entries;
  for (const Standard& standard : standards) {
    // Some come in many sizes, which are then for the other proposers to find.
    if (standard.spec.find(",k=") == std::string_view::npos &&
        standard.spec.find(":k=") == std::string_view::npos &&
        standard.spec.find("support=") == std::string_view::npos)
      continue;
    std::optional<Entry> entry = entry_of(standard.name, standard.spec, options);
    if (entry) entries.push_back(std::move(*entry));
  }
  return entries;
}

std::string with_key(const std::string& spec, const std::string& key) {
  return key.empty() ? spec : spec + (spec.find(':') == std::string::npos ? ":" : ",") + key;
}

Explanation named(const std::string& spec, double complexity) {
  return {.spec = spec, .complexity = complexity, .standard = spec.substr(0, spec.find(':'))};
}

// A randomiser may be a codeword itself, and then only the data can tell whether it is on.
void add_with_randomisers(Explanations& all, const Entry& entry, Explanation explanation) {
  if (entry.has_randomiser()) {
    explanation.doubts.emplace_back(
        "The parity may fit with the randomiser and without it. The reading that makes the plainer data was "
        "taken, or else the standard's. If the data is noise, add or remove xor=none.");
  }
  all.push_back(explanation);
  explanation.complexity += 2;
  for (const char* other : {"xor=none", "xor=prbs/0x24001/0x38e3"}) {
    if (entry.has_randomiser()) all.emplace_back(explanation).spec = with_key(explanation.spec, other);
  }
}

std::string depth_key(std::size_t depth) { return depth == 1 ? "" : "words=" + std::to_string(depth); }

// The depths at which its words fill the frame. Those that follow a marker may be shortened to do so.
void add_depths(Explanations& all, const Entry& entry, const Sample& sample) {
  const std::size_t word = plain_bits(entry.sizes, sample.source.packing);
  const std::size_t marker = 8 * entry.layout().marker.size();
  for (std::size_t depth = 1; depth <= (entry.first.layers.crcs.empty() ? 1 : 3) * kDeepest; ++depth) {
    const std::string spec = with_key(entry.name, depth_key(depth));
    const std::size_t bits = marker + depth * word;
    const std::size_t n = (sample.bits - std::min(sample.bits, marker)) / (8 * depth);
    const std::size_t r = entry.sizes.n - entry.sizes.k;
    if (sample.source.unit_bits == 1 ? bits == sample.bits : divide_up(bits, 8) == sample.bytes) {
      add_with_randomisers(all, entry,
                           named(spec, entry.layout().is_plain() && entry.first.layers.crcs.empty() ? 3 : 2));
    } else if (marker > 0 && n > r && n < entry.sizes.n && marker + 8 * depth * n == sample.bits) {
      add_with_randomisers(all, entry, named(with_key(spec, "n=" + std::to_string(n)), 6));
    }
  }
}

// Packets of many lengths, one a line, from which a radio has taken the marker.
void add_packets(Explanations& all, const Entry& entry, const Sample& sample) {
  if (entry.sizes.binary || entry.sizes.n != 255 || sample.bytes > 255 ||
      sample.bytes <= entry.sizes.n - entry.sizes.k)
    return;
  for (const char* mask : {"", "xor=prbs/0x1a9/0xff"}) {
    Explanation& explanation =
        all.emplace_back(named(with_key(with_key(entry.name, "n=" + std::to_string(sample.bytes)), mask), 6));
    explanation.shortened = true;
  }
}

// A driver that swaps a byte with the bad-block mark leaves the mark's place constant, and its data
// elsewhere.
bool contradicts_swap(const Alternative& page, const Sample& sample) {
  const Ranges& swap = page.layers.swap;
  const auto varies = [&](const Range& place) {
    return sample.varying[static_cast<std::size_t>(place.start.value_or(0) / 8)] != 0;
  };
  return swap.size() == 2 && sample.frames.size() >= 8 && !varies(swap[0]) && varies(swap[1]);
}

// The controllers that suit the sample's pages, each with the capture's block.
std::vector<Entry> controllers_for(const Sample& sample, const IdentifyOptions& options) {
  std::vector<Entry> entries;
  const std::size_t block = sample.source.block;
  if (sample.is_on_air || sample.source.unit_bits != 8 ||
      (sample.source.frame_bits == 0 && !has_size_of_page(sample.bytes)))
    return {};
  for (const std::string& name : controller_specs(sample.bytes)) {
    const std::string spec = with_key(name, block > 1 ? "block=" + std::to_string(block) : "");
    // One that scrambles by page cannot do without it.
    if (block == 1 &&
        find_standard(name.substr(0, name.find(':')))->spec.find("block=") != std::string_view::npos)
      continue;
    std::optional<Entry> entry = entry_of(spec, spec, options);
    if (entry && !contradicts_swap(entry->first, sample)) entries.push_back(std::move(*entry));
  }
  return entries;
}

// Each key that could have been left out makes it less likely.
Explanation controller(const Entry& entry) {
  return named(entry.name, static_cast<double>(std::ranges::count(entry.name, '=')) / 8);
}

}  // namespace

Explanations standards_of_size(const Sample& sample, const IdentifyOptions& options) {
  Explanations all;
  const Capture& capture = sample.source;
  for (const std::span<const Standard> standards : {frame_catalogue(), catalogue()}) {
    for (const Entry& entry : entries_of(standards, options)) {
      const Sizes& sizes = entry.sizes;
      const std::size_t unit_bits = entry.layout().is_plain() && sizes.m > 8 && !sizes.binary ? 16 : 8;
      if (capture.unit_bits == 1 ? !sizes.binary : capture.unit_bits > unit_bits) continue;
      if (capture.is_padded && entry.layout().is_plain()) add_packets(all, entry, sample);
      if (entry.has_depth()) {
        add_depths(all, entry, sample);
      } else if (const std::size_t bits = entry.layout().frame_bits;
                 bits == 0 ? entry.layout().words * sizes.n <= sample.bits
                           : divide_up(bits, 8) == sample.bytes) {
        all.push_back(named(entry.name, 2));
      }
    }
  }
  for (const Entry& entry : controllers_for(sample, options)) all.push_back(controller(entry));
  // Frames of a known size may still be inverted, which their markers show.
  for (std::size_t i = 0, count = all.size(); i < count; ++i) {
    all[i].skip = sample.skip;
    if (capture.frame_bits == 0 || sample.is_on_air ||
        parse_alternatives(all[i].spec)[0].frame.layout.marker.empty())
      continue;
    Explanation searching = all[i];
    searching.search = true;
    searching.complexity += 1;
    all.push_back(searching);
  }
  return all;
}

Explanations standards_in_stream(const IdentifyOptions& options) {
  Explanations all;
  const auto searching = [](const std::string& spec, double complexity) {
    Explanation explanation = named(spec, complexity);
    explanation.search = true;
    return explanation;
  };
  for (const Entry& entry : entries_of(stream_catalogue(), options))
    all.push_back(entry.first.stream.span > 1 ? named(entry.name, 2) : searching(entry.name, 2));
  for (const std::span<const Standard> standards : {frame_catalogue(), catalogue()}) {
    for (const Entry& entry : entries_of(standards, options)) {
      add_with_randomisers(all, entry, named(entry.name, 3));
      const bool has_marker = !entry.layout().marker.empty();
      const std::size_t deepest = !entry.has_depth() ? 1 : has_marker ? 8 : 24;
      for (std::size_t depth = 1; depth <= deepest && (has_marker || !entry.first.layers.crcs.empty());
           ++depth)
        add_with_randomisers(
            all, entry, searching(with_key(entry.name, depth_key(depth)), has_marker ? 3.5 : kBlindSearch));
    }
  }
  return all;
}

Explanations controllers_like(const FrameSpec& found, const Sample& sample) {
  const auto* bch = std::get_if<Bch>(&found.code);
  Explanations all;
  for (const Entry& entry : bch == nullptr ? std::vector<Entry>{} : controllers_for(sample, {})) {
    const Bch* own = std::get_if<Bch>(&entry.first.frame.code);
    if (own == nullptr || own->t != std::max(bch->t, bch->d / 2) || own->bits != bch->bits ||
        std::bit_width(own->field.poly) != std::bit_width(bch->field.poly))
      continue;
    Explanation& explanation = all.emplace_back(controller(entry));
    explanation.skip = sample.skip;
    if (own->field.poly == bch->field.poly) continue;
    std::vector<Alternative> kinds = parse_alternatives(entry.name);
    for (Alternative& kind : kinds) std::get<Bch>(kind.frame.code).field.poly = bch->field.poly;
    explanation.spec = format_alternatives(kinds);
    explanation.complexity += bch->field.m;
    explanation.log2_search_size += bch->field.m;
    explanation.doubts.push_back(
        "The page is laid out as by " + std::exchange(explanation.standard, {}) +
        ", but for its polynomial. So the same bytes are taken for the user's data.");
  }
  return all;
}

std::vector<FrameSpec> controller_pages(const Sample& sample) {
  std::vector<FrameSpec> pages;
  for (const Entry& entry : controllers_for(sample, {.family = Family::bch}))
    pages.push_back(entry.first.frame);
  return pages;
}

std::vector<ByteString> standard_markers() {
  std::vector<ByteString> markers;
  for (const std::span<const Standard> standards : {frame_catalogue(), stream_catalogue()}) {
    for (const Entry& entry : entries_of(standards, {})) {
      if (!entry.layout().marker.empty() && entry.layout().bits == FrameBits::msb)
        markers.push_back(entry.layout().marker);
    }
  }
  return markers;
}

std::vector<std::string> standards_with(const Code& code) {
  std::vector<std::string> names;
  for (const Standard& standard : catalogue()) {
    const Parameters parameters = parse_spec(standard.spec);
    if (parameters.index() != code.parameters().index()) continue;
    const auto* rs = std::get_if<ReedSolomon>(&parameters);
    const auto* bch = std::get_if<Bch>(&parameters);
    if ((rs != nullptr && is_same_code(std::get<ReedSolomon>(code.parameters()), *rs)) ||
        (bch != nullptr && is_same_code(std::get<Bch>(code.parameters()), *bch))) {
      names.emplace_back(standard.name);
    }
  }
  return names;
}

}  // namespace alternant::detail
