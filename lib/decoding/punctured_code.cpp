#include "lib/decoding/punctured_code.hpp"

namespace alternant::detail {

PuncturedCode::PuncturedCode(Pipeline& pipeline)
    : pipeline_(&pipeline), factors_(pipeline.tables().code.n()), values_(pipeline.radius()) {}

void PuncturedCode::puncture(std::span<const std::uint32_t> lost, Interpolation& interpolation) {
  const Description& code = pipeline_->tables().code;
  checks_ = code.r - lost.size();
  interpolation.log_distances(lost, factors_);
  for (Element& factor : factors_) factor = code.field.exp(factor);
  for (const std::uint32_t j : lost) factors_[j] = 0;
}

Damage PuncturedCode::damage(std::span<std::uint8_t> word) {
  const Description& code = pipeline_->tables().code;
  const Alphabet& alphabet = code.alphabet;
  for (std::size_t j = 0; j < code.n(); ++j) {
    const Element c = factors_[j] == 0 ? 0 : alphabet.to_element(alphabet.read(word.data(), j));
    alphabet.write(word.data(), j, alphabet.to_symbol(code.field.multiply(c, factors_[j])));
  }
  const std::span<const Element> syndromes =
      pipeline_->syndromes(pipeline_->tables().form.contiguous(word.data(), word.size()));
  return {syndromes.first(std::min(checks_, syndromes.size()))};
}

Result PuncturedCode::locate(const Damage& damage) {
  const Description& code = pipeline_->tables().code;
  const Alphabet& alphabet = code.alphabet;
  Result errors = pipeline_->locate(damage);
  for (std::size_t i = 0; i < errors.positions.size(); ++i) {
    const Element factor = factors_[errors.positions[i]];
    if (factor == 0) return {Status::uncorrectable};
    values_[i] = alphabet.to_symbol(code.field.divide(alphabet.to_element(errors.values[i]), factor));
  }
  errors.values = {values_.data(), errors.positions.size()};
  return errors;
}

}  // namespace alternant::detail
