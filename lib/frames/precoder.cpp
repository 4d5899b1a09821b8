#include "lib/frames/precoder.hpp"

#include <bit>

namespace alternant::detail {

Precoder::Precoder(const FrameTables& frames)
    : frames_(&frames), elements_(frames.generator.empty() ? 0 : frames.code.k()) {
  const std::vector<Element>& g = frames.generator;
  if (g.empty() || frames.code.q() != 2 || g.size() > 65) return;
  for (std::size_t j = 1; j < g.size(); ++j) taps_ |= std::uint64_t{g[j]} << (j - 1);
  word_.resize(frames.placement.word_bytes());
  scratch_.resize(frames.placement.scratch_bytes());
}

std::size_t Precoder::message_symbols(std::size_t word) const {
  return frames_->placement.positions(word).size() - (frames_->code.n() - frames_->code.k());
}

void Precoder::apply_generator(std::uint8_t* frame, std::size_t word, Operation operation) {
  if (taps_ != 0) return apply_to_bits(frame, word, operation);
  const bool divide = operation == Operation::divide;
  const Description& code = frames_->tables.code;
  const std::vector<Element>& g = frames_->generator;
  const std::size_t count = message_symbols(word);
  for (std::size_t i = 0; i < count; ++i) {
    const Element symbol = frames_->placement.symbol(frame, word, i);
    if (symbol >= code.alphabet.q()) return;
    elements_[i] = code.alphabet.to_element(symbol);
  }
  // It works in place, and the terms before i must be those of the message. So division runs forwards, and
  // multiplication backwards.
  for (std::size_t step = 0; step < count; ++step) {
    const std::size_t i = divide ? step : count - 1 - step;
    Element earlier = 0;
    for (std::size_t j = 1; j < g.size() && j <= i; ++j)
      earlier = code.field.add(earlier, code.field.multiply(g[j], elements_[i - j]));
    elements_[i] =
        divide ? code.field.subtract(elements_[i], earlier) : code.field.add(elements_[i], earlier);
    frames_->placement.set_symbol(frame, word, i, code.alphabet.to_symbol(elements_[i]));
  }
}

// A register holds what the message so far adds to the next bits. The zeros that lead it add nothing.
void Precoder::apply_to_bits(std::uint8_t* frame, std::size_t word, Operation operation) {
  const Placement& placement = frames_->placement;
  const WordForm& form = frames_->tables.form;
  placement.gather(frame, word, word_.data(), scratch_.data(), Placement::Content::flags,
                   Placement::Parts::only_data);
  const std::uint64_t taps = taps_;
  const std::uint64_t feedback = operation == Operation::divide ? 1 : 0;
  const unsigned within = std::countr_zero(form.bit(0));
  std::uint64_t later = 0;
  for (std::uint8_t& byte : std::span(word_).first(word_.size() - form.parity_bytes())) {
    unsigned added = 0;
    for (unsigned i = 0; i < 8; ++i) {
      const std::uint64_t of_message = (byte >> (i ^ within) ^ (later & feedback)) & 1;
      added |= static_cast<unsigned>(later & 1) << (i ^ within);
      later = later >> 1 ^ (taps & (0 - of_message));
    }
    byte = static_cast<std::uint8_t>(byte ^ added);
  }
  placement.scatter(word_.data(), word, frame, scratch_.data(), Placement::Parts::only_data);
}

void Precoder::to_word(std::uint8_t* frame, std::size_t word) {
  if (is_product()) return apply_generator(frame, word, Operation::multiply);
  const Description& code = frames_->tables.code;
  const Placement& placement = frames_->placement;
  const std::size_t omitted = code.k - message_symbols(word);
  // Each symbol moves to a later position, so going backwards overwrites none that is still to move.
  for (std::size_t i = code.k - omitted; i-- > 0;)
    placement.set_symbol(frame, word, code.message_position(omitted + i) - omitted,
                         placement.symbol(frame, word, i));
}

void Precoder::move_message_first(std::uint8_t* frame, std::size_t word) const {
  const Description& code = frames_->tables.code;
  const Placement& placement = frames_->placement;
  const std::size_t omitted = code.k - message_symbols(word);
  for (std::size_t i = 0; omitted + i < code.k; ++i)
    placement.set_symbol(frame, word, i,
                         placement.symbol(frame, word, code.message_position(omitted + i) - omitted));
}

void Precoder::to_message(std::uint8_t* frame, std::size_t word) {
  is_product() ? apply_generator(frame, word, Operation::divide) : move_message_first(frame, word);
}

void Precoder::erasures_to_message(std::uint8_t* flags, std::size_t word) const {
  if (!is_product()) return move_message_first(flags, word);
  bool unknown = false;
  for (std::size_t i = 0; i < message_symbols(word); ++i) {
    unknown |= frames_->placement.symbol(flags, word, i) != 0;
    if (unknown) frames_->placement.set_symbol(flags, word, i, 0xffff);
  }
}

}  // namespace alternant::detail
