// Calls on many words: rows of them, and shards.
#include <deque>

#include "codec.hpp"
#include "outcomes.hpp"

namespace alternant::python {
namespace {

// Rows are copied so many at a time that they stay in the cache until they are done.
std::size_t rows_at_once(std::size_t word_bytes) {
  return std::max<std::size_t>((std::size_t{128} << 10) / word_bytes / 64, 1) * 64;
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
    count = std::min(rows_at_once(word_bytes), rows - first);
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

// Writes each row's message, or its whole word if `results` has room for that. It may be `words` itself.
void decode_rows(Codec& codec, py::handle words, std::size_t word_bytes, py::handle erased,
                 py::handle results, py::handle changed) {
  refuse_row_size(codec, word_bytes);
  const Readable in(words);
  const Readable marks(erased);
  const Writable out(results);
  const Writable counts(changed);
  const std::size_t rows = in.size() / word_bytes;
  const std::size_t message_bytes = word_bytes - codec.code.parity_bytes();
  const bool keeps_parity = out.size() == rows * word_bytes;
  if ((!keeps_parity && out.size() != rows * message_bytes) || counts.size() != rows * sizeof(std::int32_t) ||
      (marks.size() != 0 && marks.size() != in.size())) {
    refuse_mistake(Status::bad_size);
  }
  const auto decoder = codec.decoders.borrow();
  const Unlocked unlocked(codec.work(in.size()));
  std::vector<Outcome> outcomes(std::min(rows_at_once(word_bytes), rows));
  std::vector<std::uint8_t> scratch(keeps_parity ? 0 : outcomes.size() * word_bytes);
  const bool is_scattered = !codec.code.message_positions().empty();
  for (std::size_t first = 0; first < rows; first += outcomes.size()) {
    outcomes.resize(std::min(outcomes.size(), rows - first));
    const std::size_t at = first * word_bytes;
    const std::span part(keeps_parity ? out.data() + at : scratch.data(), outcomes.size() * word_bytes);
    if (part.data() != in.data() + at) std::copy_n(in.data() + at, part.size(), part.begin());
    // The outcomes tell all that the summary would.
    std::ignore = marks.size() == 0
                      ? decoder->decode_many(part, word_bytes, outcomes)
                      : decoder->decode_with_erasures(part, marks.bytes().subspan(at, part.size()),
                                                      word_bytes, 1, outcomes);
    write_changed(outcomes, counts.data() + first * sizeof(std::int32_t));
    for (std::size_t i = 0; !keeps_parity && i < outcomes.size(); ++i) {
      const std::span<std::uint8_t> word = part.subspan(i * word_bytes, word_bytes);
      // It fails only for a word with a bad symbol, which has been reported.
      if (is_scattered) std::ignore = codec.bring_message_forward(word);
      std::copy_n(word.begin(), message_bytes, out.data() + (first + i) * message_bytes);
    }
  }
}

// The given shards, borrowed or copied, and a new one in place of each None.
class ShardList {
 public:
  ShardList(const py::list& shards, std::size_t bytes, bool copies) {
    for (const py::handle shard : shards) {
      if (shard.is_none()) {
        lost.push_back(static_cast<std::uint32_t>(pointers.size()));
        NewBytes fresh(bytes);
        std::ranges::fill(fresh.bytes(), 0);
        add(std::move(fresh));
        continue;
      }
      const Readable& given = borrowed_.emplace_back(shard);
      if (given.size() != bytes) refuse_mistake(Status::bad_size);
      if (copies) {
        add(NewBytes(given.bytes()));
      } else {
        pointers.push_back(const_cast<std::uint8_t*>(given.data()));
        objects.append(shard);
      }
    }
  }

  std::vector<void*> pointers;
  std::vector<std::uint32_t> lost;
  py::list objects;

 private:
  void add(NewBytes shard) {
    pointers.push_back(shard.bytes().data());
    objects.append(shard.release());
  }

  std::deque<Readable> borrowed_;
};

void refuse_shards(Status status) {
  if (status == Status::unsupported)
    throw py::value_error("shards need a Reed-Solomon code over a field of 2^m elements");
  refuse_mistake(status, [] { return "this code's symbols have two bytes, and the shards' length is odd"; });
}

py::list encode_shard_list(const Codec& codec, const py::list& shards, std::size_t bytes) {
  const ShardList list(shards, bytes, false);
  if (list.lost.size() != codec.code.n() - codec.code.k() || list.lost.front() != codec.code.k())
    refuse_mistake(Status::bad_argument);
  {
    const Unlocked unlocked(codec.work(bytes * codec.code.k()));
    refuse_shards(codec.code.encode_shards(list.pointers, bytes));
  }
  return list.objects;
}

py::list update_shard_list(const Codec& codec, std::size_t index, py::handle before, py::handle after,
                           const py::list& parity) {
  const Readable was(before);
  const Readable is(after);
  const ShardList list(parity, was.size(), true);
  {
    const Unlocked unlocked(codec.work(was.size()));
    refuse_shards(codec.code.update_shards(index, was.bytes(), is.bytes(), list.pointers));
  }
  return list.objects;
}

py::tuple decode_shard_list(Codec& codec, const py::list& shards, std::size_t bytes, bool trusts) {
  const ShardList list(shards, bytes, !trusts);
  const auto decoder = codec.decoders.borrow();
  const Result result = [&] {
    const Unlocked unlocked(codec.work(bytes * codec.code.k()));
    return trusts ? decoder->rebuild_shards(list.pointers, bytes, list.lost)
                  : decoder->decode_shards(list.pointers, bytes, list.lost);
  }();
  refuse_shards(result.status);
  return py::make_tuple(result.ok(), list.objects,
                        std::vector(result.positions.begin(), result.positions.end()), result.beyond_radius);
}

}  // namespace

void bind_batches(py::module_& module) {
  add_method(module, "encode_many", encode_rows);
  add_method(module, "decode_many", decode_rows);
  add_method(module, "encode_shards", encode_shard_list);
  add_method(module, "update_shards", update_shard_list);
  add_method(module, "decode_shards", decode_shard_list);
}

}  // namespace alternant::python
