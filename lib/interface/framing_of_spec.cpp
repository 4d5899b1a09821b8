// The members of Framing that link the parser, the catalogue and streams.
#include <alternant/spec.hpp>

#include "lib/streams/frame_kind.hpp"

namespace alternant {
namespace {

using detail::FrameKinds;

bool is_aligned(std::span<const Alternative> alternatives) {
  return alternatives.size() == 1 && alternatives[0].stream == StreamLayout{};
}

std::shared_ptr<const FrameKinds> make_kinds(std::span<const Alternative> alternatives,
                                             std::string_view isa) {
  if (alternatives.empty()) throw Error("a framing needs at least one alternative");
  const auto kinds = std::make_shared<FrameKinds>();
  for (const Alternative& alternative : alternatives) {
    try {
      const detail::FrameKind& kind = kinds->emplace_back(alternative, isa);
      if (alternatives.size() > 1 && (kind.is_delayed() || kind.rules.block > 1))
        throw Error("delay and block tie frames to each other, so they allow no other alternative");
    } catch (const Error& error) {
      if (alternatives.size() == 1) throw;
      throw Error("alternative " + std::to_string(&alternative - alternatives.data() + 1) + ": " +
                  error.what());
    }
  }
  return kinds;
}

}  // namespace

Framing::Framing(std::span<const Alternative> alternatives, std::string_view isa, Packing packing) {
  if (is_aligned(alternatives)) {
    tables_ = Framing(Code(alternatives[0].frame.code, isa), alternatives[0].frame.layout, packing).tables_;
    return;
  }
  kinds_ = make_kinds(alternatives, isa);
  tables_ = kinds_->front().body.tables_;
}

Framing::Framing(std::string_view spec, std::string_view isa) : Framing(parse_alternatives(spec), isa) {}

std::vector<Alternative> Framing::alternatives() const {
  if (!is_stream()) return {{{code().parameters(), layout()}}};
  std::vector<Alternative> all;
  for (const detail::FrameKind& kind : *kinds_) all.push_back(kind.spec());
  return all;
}

Framing Framing::body(std::size_t alternative) const {
  if (alternative >= (is_stream() ? kinds_->size() : 1))
    throw Error("there is no alternative " + std::to_string(alternative));
  return is_stream() ? (*kinds_)[alternative].body : *this;
}

}  // namespace alternant
