#include "lib/layers/crc.hpp"

#include <bit>

#include "lib/frames/bit_copy.hpp"
#include "lib/frames/ranges.hpp"

namespace alternant::detail {

std::vector<std::uint32_t> bytes_in(const Ranges& ranges, std::size_t frame_bytes, const std::string& what) {
  if (total_bits(ranges) > 8 * frame_bytes) throw Error(what + " is longer than the frame");
  std::vector<std::uint32_t> bytes;
  for (const Range& range : ranges) {
    if (!range.start || range.word_step != 0 ||
        (*range.start | range.bits | range.step | range.wrap | range.phase) % 8 != 0)
      throw Error(what + " must be whole bytes of the frame, with no i");
    require_inside(range, 0, 8 * frame_bytes, what);
  }
  for_each_bit(ranges, 0, [&](std::size_t bit) {
    if (bit % 8 == 0) bytes.push_back(static_cast<std::uint32_t>(bit / 8));
  });
  return bytes;
}

CrcLayer::CrcLayer(const Crc& crc, std::size_t frame_bytes, const Kernels& kernels)
    : covered_(bytes_in(crc.data, frame_bytes, "the crc's data")),
      stored_(bytes_in(crc.ecc, frame_bytes, "the crc's ecc")),
      is_in_one_piece_(crc.data.size() == 1 && crc.data[0].count == 1) {
  const auto degree = static_cast<std::size_t>(std::bit_width(crc.poly >> 1));
  if (covered_.empty() || stored_.empty())
    throw Error("a crc needs data, the bytes that it covers, and ecc, where it lies");
  if (degree != 8 * stored_.size() || degree > 32) {
    throw Error("the crc's poly has degree " + std::to_string(degree) + ", but its ecc has " +
                length_text(8 * stored_.size()) +
                "; write the top term too, as in 0x11021, for up to 32 bits");
  }
  if (std::uint64_t{crc.init | crc.final} >> degree != 0)
    throw Error("the crc's init or final has more bits than it has");
  if (std::ranges::find_first_of(covered_, stored_) != covered_.end())
    throw Error("a crc cannot cover itself");

  std::vector<Element> generator;
  for (std::size_t i = 0; i < degree; ++i) generator.push_back(crc.poly >> i & 1);
  divider_ = std::make_unique<CyclicDivider>(generator, crc.bits, false, covered_.size(), kernels);
  std::uint64_t remainder = crc.init;
  for (std::size_t bit = 0; bit < 8 * covered_.size(); ++bit)
    remainder = remainder << 1 ^ (remainder >> (degree - 1) & 1) * crc.poly;
  // A reflected CRC's first bit is the lowest of the number that `final` is added to.
  const bool is_reflected = crc.bits == BitOrder::lsb;
  for (std::size_t bit = 0; bit < degree; ++bit) {
    const std::uint64_t value =
        remainder >> (degree - 1 - bit) ^ crc.final >> (is_reflected ? bit : degree - 1 - bit);
    Bits(of_zeros_.data(), is_reflected ? Order::lsb : Order::msb).set(bit, (value & 1) != 0);
  }
}

CrcLayer::Value CrcLayer::compute(const std::uint8_t* frame, std::uint8_t* scratch) const {
  for (std::size_t i = 0; !is_in_one_piece_ && i < covered_.size(); ++i) scratch[i] = frame[covered_[i]];
  std::uint64_t parity = 0;
  divider_->divide(is_in_one_piece_ ? frame + covered_[0] : scratch, covered_.size(), 0xff, &parity);
  return std::bit_cast<Value>(parity ^ std::bit_cast<std::uint64_t>(of_zeros_));
}

bool CrcLayer::holds(const std::uint8_t* frame, std::uint8_t* scratch) const {
  const Value value = compute(frame, scratch);
  return std::equal(stored_.begin(), stored_.end(), value.begin(),
                    [&](std::uint32_t at, std::uint8_t byte) { return frame[at] == byte; });
}

void CrcLayer::write(std::uint8_t* frame, std::uint8_t* scratch) const {
  const Value value = compute(frame, scratch);
  for (std::size_t i = 0; i < stored_.size(); ++i) frame[stored_[i]] = value[i];
}

}  // namespace alternant::detail
