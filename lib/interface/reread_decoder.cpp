#include "lib/interface/access.hpp"
#include "lib/rereads/rereads.hpp"

namespace alternant {

RereadDecoder::RereadDecoder(const Framing& framing, const DecoderOptions& options)
    : state_(std::make_unique<detail::Rereads>(framing, options)) {}
RereadDecoder::RereadDecoder(RereadDecoder&& other) noexcept = default;
RereadDecoder& RereadDecoder::operator=(RereadDecoder&& other) noexcept = default;
RereadDecoder::~RereadDecoder() = default;

Summary detail::Access::decode(RereadDecoder& decoder, Buffer frames, std::span<const ConstBuffer> rereads,
                               Tally& tally) {
  return decoder.state_ ? decoder.state_->decode(frames, rereads, tally) : Summary{Status::bad_argument};
}

Summary RereadDecoder::decode(Buffer frames, std::span<const ConstBuffer> rereads,
                              std::span<Outcome> outcomes, Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::decode(*this, frames, rereads, tally);
}

}  // namespace alternant
