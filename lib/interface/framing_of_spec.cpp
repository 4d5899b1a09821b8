// The members of Framing that link the parser, the catalogue and streams.
#include <alternant/spec.hpp>

#include "lib/layers/layered_encoding.hpp"
#include "lib/streams/frame_kind.hpp"

namespace alternant {
namespace {

using detail::FrameKinds;

bool is_one_code(std::span<const Alternative> alternatives) {
  return alternatives.size() == 1 && alternatives[0] == Alternative{alternatives[0].frame};
}

// Several alternatives are aligned if they have one length, and each says what it must hold.
bool are_stacks(std::span<const Alternative> alternatives) {
  const Alternative& first = alternatives[0];
  if (alternatives.size() == 1 && first.stream.span > 1) return true;
  return std::ranges::all_of(alternatives, [&](const Alternative& each) {
    if (each.stream != StreamLayout{.match = each.stream.match}) return false;
    if (alternatives.size() == 1) return each.layers != Layers{};
    return each.frame.layout.frame_bits == first.frame.layout.frame_bits &&
           first.frame.layout.frame_bits != 0 && (each.layers.is_uncoded || !each.stream.match.empty());
  });
}

// Flash may be blank. A spec says so, or shows it by a key that nothing else has a use for.
bool is_flash(const Alternative& each) {
  const auto& [frame, rules, layers] = each;
  const auto* bch = std::get_if<Bch>(&frame.code);
  return frame.layout.erased_ones || layers.bad ||
         (rules.block > 1 && rules.match.empty() &&
          (rules.scramble.empty() || (bch != nullptr && bch->nand_mask)));
}

// Empty unless they are pages of flash. They then all have the erase block that any one gives.
std::vector<Alternative> as_pages(std::span<const Alternative> alternatives) {
  const auto is_aligned = [](const Alternative& each) {
    const StreamLayout& rules = each.stream;
    return !each.layers.is_uncoded &&
           rules == StreamLayout{.block = rules.block, .scramble = rules.scramble, .match = rules.match};
  };
  const auto may_be_flash = [&](const Alternative& each) {
    const auto* bch = std::get_if<Bch>(&each.frame.code);
    return is_flash(each) || (alternatives.size() > 1 && bch != nullptr && bch->nand_mask);
  };
  if (std::ranges::none_of(alternatives, may_be_flash) || !std::ranges::all_of(alternatives, is_aligned))
    return {};
  std::uint32_t block = alternatives[0].stream.block;
  for (const Alternative& each : alternatives) {
    if (block != 1 && each.stream.block != 1 && each.stream.block != block)
      throw Error("the alternatives differ in block, but a chip has one size of erase block");
    if (block == 1) block = each.stream.block;
  }
  std::vector<Alternative> pages(alternatives.begin(), alternatives.end());
  for (Alternative& each : pages) {
    each.frame.layout.erased_ones = true;
    each.stream.block = block;
  }
  return pages;
}

template <std::invocable<const Alternative&> Build>
void build_each(std::span<const Alternative> alternatives, Build build) {
  for (const Alternative& alternative : alternatives) {
    try {
      build(alternative);
    } catch (const Error& error) {
      if (alternatives.size() == 1) throw;
      throw Error("alternative " + std::to_string(&alternative - alternatives.data() + 1) + ": " +
                  error.what());
    }
  }
}

std::shared_ptr<const detail::LayeredTables> make_stacks(std::span<const Alternative> alternatives,
                                                         std::string_view isa) {
  if (alternatives[0].layers.is_uncoded)
    throw Error("uncoded must follow an alternative that has a code, and the same frame");
  const auto tables = std::make_shared<detail::LayeredTables>();
  build_each(alternatives,
             [&](const Alternative& alternative) { tables->stacks.emplace_back(alternative, isa); });
  for (const detail::Stack& stack : tables->stacks) {
    if (stack.frame_bits != tables->first().frame_bits)
      throw Error("the alternatives have pages of " + detail::length_text(tables->first().frame_bits) +
                  " and of " + detail::length_text(stack.frame_bits) + ", but a chip has one size");
    if (tables->stacks.size() > 1 && stack.spec.frame.layout.erased_ones && !stack.pages)
      throw Error("each alternative for a page of flash has one code, and no zeros");
  }
  detail::require_consistent(tables);
  return tables;
}

std::shared_ptr<const FrameKinds> make_kinds(std::span<const Alternative> alternatives,
                                             std::string_view isa) {
  const auto kinds = std::make_shared<FrameKinds>();
  build_each(alternatives, [&](const Alternative& alternative) {
    const detail::FrameKind& kind = kinds->emplace_back(alternative, isa);
    if (alternatives.size() > 1 && (kind.is_delayed() || kind.rules.block > 1 || kind.rules.span > 1))
      throw Error("delay, block and span tie frames to each other, so they allow no other alternative");
  });
  return kinds;
}

}  // namespace

Framing::Framing(std::span<const Alternative> alternatives, std::string_view isa, Packing packing) {
  if (alternatives.empty()) throw Error("a framing needs at least one alternative");
  if (is_one_code(alternatives)) {
    tables_ = Framing(Code(alternatives[0].frame.code, isa), alternatives[0].frame.layout, packing).tables_;
  } else if (const std::vector<Alternative> pages = as_pages(alternatives);
             !pages.empty() || are_stacks(alternatives)) {
    layers_ = make_stacks(pages.empty() ? alternatives : pages, isa);
    tables_ = layers_->first().codes[0];
  } else {
    kinds_ = make_kinds(alternatives, isa);
    tables_ = kinds_->front().body.tables_;
    layers_ = kinds_->front().body.layers_;
  }
}

Framing::Framing(std::string_view spec, std::string_view isa) : Framing(parse_alternatives(spec), isa) {}

std::vector<Alternative> Framing::alternatives() const {
  std::vector<Alternative> all;
  if (kinds_) {
    for (const detail::FrameKind& kind : *kinds_) all.push_back(kind.spec());
  } else if (layers_) {
    for (const detail::Stack& stack : layers_->stacks) all.push_back(stack.spec);
  } else {
    all.push_back({{code().parameters(), layout()}});
  }
  return all;
}

Framing Framing::body(std::size_t alternative) const {
  if (alternative >= (kinds_ ? kinds_->size() : layers_ ? layers_->stacks.size() : 1))
    throw Error("there is no alternative " + std::to_string(alternative));
  return kinds_ ? (*kinds_)[alternative].body : *this;
}

}  // namespace alternant
