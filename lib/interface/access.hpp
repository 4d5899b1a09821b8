// What the library's own sources may reach in the public classes.
#pragma once

#include <alternant/decoder.hpp>
#include <alternant/frames.hpp>

#include "lib/decoding/tally.hpp"

namespace alternant::detail {

struct Access {
  static const CodeTables& tables(const Code& code) { return *code.tables_; }
  // For tests, which build tables to a plan of their own.
  static Code code_of(std::shared_ptr<const CodeTables> tables) {
    Code code = placeholder_code();
    code.tables_ = std::move(tables);
    return code;
  }
  static const std::shared_ptr<const FrameTables>& tables(const Framing& framing) { return framing.tables_; }
  static const std::shared_ptr<const LayeredTables>& layers(const Framing& framing) {
    return framing.layers_;
  }
  static const std::shared_ptr<const FrameKinds>& kinds(const Framing& framing) { return framing.kinds_; }
  // What a decoder that has been moved from gives as its code.
  static const Code& placeholder_code();
  // A batch, with or without erasures, for outcomes in either form.
  static Summary decode(Decoder& decoder, Buffer frames, std::size_t frame_bytes, std::size_t depth,
                        std::optional<ConstBuffer> erased, Tally& tally);
  static Summary locate_from_syndromes(Decoder& decoder, std::span<const Element> syndromes,
                                       std::size_t count, std::size_t word_bytes, Tally& tally);
  static Summary locate_from_remainders(Decoder& decoder, ConstBuffer remainders, std::size_t count,
                                        std::size_t word_bytes, Tally& tally);
  static Summary decode(FrameDecoder& decoder, Buffer frames, ConstBuffer erased, Tally& tally);
  static Summary decode(RereadDecoder& decoder, Buffer frames, std::span<const ConstBuffer> rereads,
                        Tally& tally);
  static Summary decode_soft(FrameDecoder& decoder, std::span<const float> llrs, Buffer frames, Tally& tally,
                             std::span<SoftScore> scores);
};

}  // namespace alternant::detail
