#include "bits/bit_input.hpp"

#include "common/require.hpp"
#include "stream/llrs.hpp"
#include "stream/text.hpp"

namespace alternant::tool {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{128} << 10;
constexpr std::size_t kLongestLine = std::size_t{16} << 20;

}  // namespace

BitInput::BitInput(const BitForm& form, Input& input, ErasureFile* flags)
    : form_(form), input_(input), flags_(flags), buffer_(kPieceBytes) {
  if (form.bits == Bits::text) lines_.emplace(input, kLongestLine);
}

bool BitInput::read_line() {
  std::optional<std::string_view> line = lines_->next();
  while (line && holds_no_frame(*line)) line = lines_->next();
  if (!line) return false;
  try {
    parse_any_units(*line, form_.format, 256, units_);
  } catch (const Error& error) {
    fail("{}: {}", lines_->place(), error.what());
  }
  size_ = units_.size();
  buffer_.resize(size_);
  erased_.resize(size_);
  for (std::size_t i = 0; i < size_; ++i) {
    erased_[i] = units_[i] == kErased ? 0xff : 0;
    buffer_[i] = static_cast<std::uint8_t>(units_[i] == kErased ? 0 : units_[i]);
  }
  return true;
}

bool BitInput::read() {
  if (lines_) return read_line();
  const std::size_t left = held_ - size_;
  std::copy_n(buffer_.data() + size_, left, buffer_.data());
  held_ = left + input_.read_some(std::span(buffer_).subspan(left));
  size_ = held_ - held_ % form_.item_bytes();
  const bool has_ended = held_ == left;
  if (has_ended && left > 0) report("warning: {} ends within a float, which was left out", input_.name());
  if (flags_ != nullptr) flags_->read(size_, has_ended, erased_);
  return !has_ended;
}

void BitInput::push_to(Receiver& receiver, const Receiver::Handler& handler) {
  if (form_.bits == Bits::floats) {
    unpack_floats(bytes(), values_);
    require(receiver.push_soft(values_, handler));
  } else if (form_.bits == Bits::int8) {
    require(receiver.push_soft({reinterpret_cast<const std::int8_t*>(buffer_.data()), size_}, handler));
  } else {
    require(form_.bits == Bits::unpacked ? receiver.push_bits(bytes(), handler, erased_)
                                         : receiver.push_packed(bytes(), handler, erased_));
  }
}

std::string BitInput::place(std::uint64_t offset) const {
  return lines_ && form_.has_frame_in_each_line() ? fmt::format("line {}", lines_->number())
                                                  : fmt::format("bit {}", offset);
}

}  // namespace alternant::tool
