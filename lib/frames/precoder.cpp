#include "lib/frames/precoder.hpp"

namespace alternant::detail {

std::size_t Precoder::message_symbols(std::size_t word) const {
  return frames_->placement.positions(word).size() - (frames_->code.n() - frames_->code.k());
}

void Precoder::apply_generator(std::uint8_t* frame, std::size_t word, Operation operation) {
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
