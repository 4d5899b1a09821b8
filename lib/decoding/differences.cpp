#include "lib/decoding/differences.hpp"

#include <algorithm>

namespace alternant::detail {

std::size_t count_unerased(const Result& errors, std::ptrdiff_t origin, Erasures erased) {
  return std::ranges::count_if(errors.positions, [&](std::uint32_t i) {
    return std::ranges::find(erased, static_cast<std::uint32_t>(i + origin)) == erased.end();
  });
}

std::optional<Result> Differences::list(const WordView& word, const WordView& other, std::size_t most,
                                        Erasures erased) {
  const Description& code = tables_->code;
  const WordForm& form = tables_->form;
  const std::size_t limit = most + erased.size();
  const std::size_t size = form.symbol_bytes();
  const std::uint8_t* other_head = other.head + (other.head_bytes - word.head_bytes);

  const std::size_t per_byte = code.is_binary() ? 8 : 1;
  std::size_t count = 0;
  const auto compare = [&](const std::uint8_t* a, const std::uint8_t* b, std::size_t bytes,
                           std::size_t offset) {
    if (std::memcmp(a, b, bytes) == 0) return true;
    for (std::size_t at = 0; at < bytes; at += size) {
      while (at + kPiece < bytes && std::memcmp(a + at, b + at, kPiece) == 0) at += kPiece;
      if (a[at] == b[at] && a[at + size - 1] == b[at + size - 1]) continue;
      const std::size_t first = form.symbols_in(offset + at) * per_byte;
      for (std::size_t i = first; i < first + per_byte; ++i) {
        // Leading padding wraps around.
        const std::size_t j = i + word.origin;
        const auto error = static_cast<Element>(j < code.n() ? form.read(word, j) ^ form.read(other, j) : 0);
        if (error == 0) continue;
        if (count == limit) return false;
        positions_[count] = static_cast<std::uint32_t>(i);
        values_[count++] = error;
      }
    }
    return true;
  };
  const std::size_t tail_bytes = divide_up(code.n() - code.k, per_byte) * size;
  if (!compare(word.head, other_head, word.head_bytes, 0) ||
      !compare(word.tail, other.tail, tail_bytes, word.head_bytes))
    return std::nullopt;
  const Result errors{
      count == 0 ? Status::clean : Status::corrected, {positions_.data(), count}, {values_.data(), count}};
  return count_unerased(errors, word.origin, erased) <= most ? std::optional(errors) : std::nullopt;
}

}  // namespace alternant::detail
