// Calls on rows of words.
#include "codec.hpp"
#include "outcomes.hpp"

namespace alternant::python {
namespace {

// Copying a row costs a good part of checking it, unless the row stays in the first cache meanwhile. Damaged
// rows take far longer, and the decoder wants many of them at a time.
constexpr std::size_t kFirstCacheBytes = 16 << 10;
constexpr std::size_t kSecondCacheBytes = 128 << 10;

std::size_t rows_within(std::size_t bytes, std::size_t word_bytes) {
  constexpr std::size_t kVectorRows = 64;
  return std::max<std::size_t>(bytes / word_bytes / kVectorRows, 1) * kVectorRows;
}

void refuse_row_size(const Codec& codec, std::size_t word_bytes) {
  const Code& code = codec.code;
  const std::size_t least = code.message_positions().empty() ? code.min_word_bytes() : code.word_bytes();
  if (word_bytes < least || word_bytes > code.word_bytes() || word_bytes % code.symbol_bytes() != 0)
    throw py::value_error(codec.explain_word_size(word_bytes));
}

void encode_rows(const Codec& codec, py::handle messages, std::size_t message_bytes, py::handle words) {
  const std::size_t word_bytes = message_bytes + codec.code.parity_bytes();
  refuse_row_size(codec, word_bytes);
  const Readable in(messages);
  const Writable out(words);
  const std::size_t rows = in.size() / message_bytes;
  if (out.size() != rows * word_bytes) refuse_mistake(Status::bad_size);
  const Unlocked unlocked(codec.work(in.size()));
  const bool together = codec.code.message_positions().empty();
  for (std::size_t first = 0, count = 0; first < rows; first += count) {
    count = std::min(rows_within(kFirstCacheBytes, word_bytes), rows - first);
    for (std::size_t row = first; row < first + count; ++row) {
      const std::span<std::uint8_t> word = out.bytes().subspan(row * word_bytes, word_bytes);
      std::copy_n(in.data() + row * message_bytes, message_bytes, word.begin());
      if (!together || codec.fills_padding(word)) refuse_mistake(codec.encode(word));
    }
    if (together)
      refuse_mistake(
          codec.code.encode_many(out.bytes().subspan(first * word_bytes, count * word_bytes), word_bytes));
  }
}

// Works through rows some at a time.
class RowDecoder {
 public:
  RowDecoder(Codec& codec, std::size_t word_bytes)
      : codec_(codec),
        decoder_(codec.decoders.borrow()),
        checker_(codec.checkers.borrow()),
        copy_(codec.copies.borrow()),
        word_bytes_(word_bytes),
        message_bytes_(word_bytes - codec.code.parity_bytes()),
        is_scattered_(!codec.code.message_positions().empty()) {}

  // Each takes the first rows of `words`, writes their counts to `changed`, and returns how many they were.
  std::size_t correct(std::span<std::uint8_t> words, const std::uint8_t* marks, std::uint8_t* changed) {
    words = first_rows(words, kSecondCacheBytes);
    outcomes_.resize(words.size() / word_bytes_);
    const Summary summary = marks == nullptr ? decoder_->decode_many(words, word_bytes_, outcomes_)
                                             : decoder_->decode_with_erasures(words, {marks, words.size()},
                                                                              word_bytes_, 1, outcomes_);
    was_clean_ = summary.status == Status::clean;
    write_changed(outcomes_, changed);
    return outcomes_.size();
  }
  std::size_t extract(std::span<const std::uint8_t> words, const std::uint8_t* marks, std::uint8_t* changed,
                      std::uint8_t* messages) {
    std::span<const std::uint8_t> done = first_rows(words, kFirstCacheBytes);
    if (was_clean_ && marks == nullptr && !is_scattered_ && are_clean(done)) {
      std::fill_n(changed, done.size() / word_bytes_ * sizeof(std::int32_t), 0);
    } else {
      words = first_rows(words, kSecondCacheBytes);
      copy_->assign(words.begin(), words.end());
      const std::span copy(copy_->data(), copy_->size());
      correct(copy, marks, changed);
      for (std::size_t at = 0; is_scattered_ && at < copy.size(); at += word_bytes_)
        refuse_mistake(codec_.bring_message_forward(copy.subspan(at, word_bytes_)));
      done = copy;
    }
    for (std::size_t at = 0; at < done.size(); at += word_bytes_, messages += message_bytes_)
      std::memcpy(messages, &done[at], message_bytes_);
    return done.size() / word_bytes_;
  }

 private:
  template <ViewByte Byte>
  std::span<Byte> first_rows(std::span<Byte> words, std::size_t bytes) const {
    return words.first(std::min(rows_within(bytes, word_bytes_) * word_bytes_, words.size()));
  }
  // Clean words need no copy to be corrected in. A decoder that corrects nothing writes nothing.
  bool are_clean(std::span<const std::uint8_t> words) {
    // Where the first is damaged, many more are likely to be.
    if (std::exchange(is_first_, false) && !ok(checker_->check(words.first(word_bytes_)))) return false;
    const Buffer unchanged(const_cast<std::uint8_t*>(words.data()), words.size());
    return checker_->decode_many(unchanged, word_bytes_).status == Status::clean;
  }

  const Codec& codec_;
  Pool<Decoder>::Loan decoder_;
  Pool<Decoder>::Loan checker_;
  Pool<std::vector<std::uint8_t>>::Loan copy_;
  std::size_t word_bytes_;
  std::size_t message_bytes_;
  bool is_scattered_;
  bool is_first_ = true;
  bool was_clean_ = true;
  std::vector<Outcome> outcomes_;
};

// Writes each row's message, or if `results` is `words` itself, corrects them in place.
void decode_rows(Codec& codec, py::handle words, std::size_t word_bytes, py::handle erased,
                 py::handle results, py::handle changed) {
  refuse_row_size(codec, word_bytes);
  const Readable in(words);
  const Readable marks(erased);
  const Writable out(results);
  const Writable counts(changed);
  const std::size_t rows = in.size() / word_bytes;
  const bool is_in_place = words.is(results);
  const std::size_t result_bytes = is_in_place ? word_bytes : word_bytes - codec.code.parity_bytes();
  if (in.size() % word_bytes != 0 || out.size() != rows * result_bytes ||
      counts.size() != rows * sizeof(std::int32_t) || (marks.size() != 0 && marks.size() != in.size())) {
    refuse_mistake(Status::bad_size);
  }
  RowDecoder decoder(codec, word_bytes);
  const Unlocked unlocked(codec.work(in.size()));
  for (std::size_t row = 0; row < rows;) {
    const std::size_t at = row * word_bytes;
    const std::uint8_t* own_marks = marks.size() == 0 ? nullptr : marks.data() + at;
    std::uint8_t* own_counts = counts.data() + row * sizeof(std::int32_t);
    row += is_in_place ? decoder.correct(out.bytes().subspan(at), own_marks, own_counts)
                       : decoder.extract(in.bytes().subspan(at), own_marks, own_counts,
                                         out.data() + row * result_bytes);
  }
}

py::list locate_rows(Codec& codec, py::handle words, std::size_t word_bytes, py::handle erased) {
  refuse_row_size(codec, word_bytes);
  const Readable in(words);
  const Readable marks(erased);
  if (in.size() % word_bytes != 0 || (marks.size() != 0 && marks.size() != in.size()))
    refuse_mistake(Status::bad_size);
  const auto decoder = codec.decoders.borrow();
  const auto copy = codec.copies.borrow();
  const auto locate = [&](std::size_t first, std::span<Outcome> outcomes, Corrections room) {
    const std::size_t at = first * word_bytes;
    copy->assign(in.data() + at, in.data() + at + outcomes.size() * word_bytes);
    return marks.size() == 0 ? decoder->decode_many(*copy, word_bytes, outcomes, room)
                             : decoder->decode_with_erasures(*copy, {marks.data() + at, copy->size()},
                                                             word_bytes, 1, outcomes, room);
  };
  return errors_of_each(in.size() / word_bytes, 1, codec.code.r(), locate);
}

py::list locate_remainders(Codec& codec, py::handle remainders, std::size_t word_bytes) {
  refuse_row_size(codec, word_bytes);
  const Readable in(remainders);
  const std::size_t each = codec.code.parity_bytes();
  const auto decoder = codec.decoders.borrow();
  const auto locate = [&](std::size_t first, std::span<Outcome> outcomes, Corrections room) {
    return decoder->locate_many_from_remainders({in.data() + first * each, outcomes.size() * each},
                                                word_bytes, outcomes, room);
  };
  return errors_of_each(in.size() / each, 1, codec.code.r(), locate);
}

py::list locate_rows_of_syndromes(Codec& codec, const std::vector<Element>& syndromes, std::size_t count,
                                  std::size_t word_bytes) {
  refuse_row_size(codec, word_bytes);
  const auto decoder = codec.decoders.borrow();
  const auto locate = [&](std::size_t first, std::span<Outcome> outcomes, Corrections room) {
    const std::size_t each = syndromes.size() / count;
    const Summary summary = decoder->locate_many_from_syndromes(
        std::span(syndromes).subspan(first * each, outcomes.size() * each), word_bytes, outcomes, room);
    codec.refuse_syndromes(summary.status, each);
    return summary;
  };
  return errors_of_each(count, 1, codec.code.r(), locate);
}

}  // namespace

void bind_batches(py::module_& module) {
  add_method(module, "encode_many", encode_rows);
  add_method(module, "decode_many", decode_rows);
  add_method(module, "locate_many", locate_rows);
  add_method(module, "locate_many_from_remainders", locate_remainders);
  add_method(module, "locate_many_from_syndromes", locate_rows_of_syndromes);
}

}  // namespace alternant::python
