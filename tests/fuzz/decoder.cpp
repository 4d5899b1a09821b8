// The decoder's promises, on every instruction set and solver, for single words, batches and shards.
#include <alternant/alternant.hpp>

#include <bit>
#include <cstring>

#include "tests/fuzz/codes.hpp"
#include "tests/fuzz/require.hpp"

namespace alternant::fuzz {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Positions = std::vector<std::uint32_t>;

// All that a decoder says about one word.
struct Answer {
  Status status;
  Positions positions;
  std::vector<Element> values;
  Bytes word;
  bool operator==(const Answer&) const = default;
};

Answer decode(Decoder& decoder, Bytes word, Erasures erasures) {
  const Result result = decoder.decode(word, erasures);
  return {result.status,
          {result.positions.begin(), result.positions.end()},
          {result.values.begin(), result.values.end()},
          word};
}

Bytes join(const std::vector<Bytes>& words) {
  Bytes joined;
  for (const Bytes& word : words) joined.insert(joined.end(), word.begin(), word.end());
  return joined;
}

// Damaged words of one length with the same erasures, and what the plain stages make of them.
class Trial {
 public:
  Trial(const Code& plain, Choices& choose) : plain_(plain), choose_(choose), unit_(plain.symbol_bytes()) {
    const std::size_t spare = (plain.word_bytes() - plain.min_word_bytes()) / unit_;
    bytes_ = plain.word_bytes() - (choose.one_in(3) ? choose.pick(0, spare) * unit_ : 0);
    first_ = bytes_ == plain.word_bytes() ? plain.padding_bits() : 0;
    const std::size_t message = bytes_ - plain.parity_bytes();
    length_ = (plain.q() == 2 ? 8 * message : message / unit_) + plain.n() - plain.k() - first_;
    radius_ = choose.one_in(8) ? choose.pick(0, plain.t()) : plain.t();
    erasures_ = positions(choose.one_in(2) ? choose.pick(0, plain.r() + 1) : 0);

    Decoder decoder(plain, {.radius = radius_});
    const std::size_t count = choose.one_in(4) ? choose.pick(1, 140) : choose.pick(1, 4);
    while (sent_.size() < count) add_word(decoder, choose.pick(0, plain.t() + 2));
  }

  void compare(const Code& code) const {
    for (const Solver solver : {Solver::lee, Solver::euclid, Solver::bm}) {
      Decoder decoder(code, {.solver = solver, .radius = radius_});
      for (std::size_t i = 0; i < std::min<std::size_t>(sent_.size(), 4); ++i) {
        require(decode(decoder, received_[i], erasures_) == answers_[i],
                "all solvers and instruction sets agree");
      }
      compare_batches(decoder);
      // Shards take long, and reach the solvers as batches do.
      if (solver != Solver::bm) continue;
      const bool has_shards = code.field().p() == 2 && code.q() == code.field().size();
      if (has_shards && bytes_ == code.word_bytes()) compare_shards(decoder);
    }
    Bytes words = join(unencoded_);
    require(ok(code.encode_many(words, bytes_)) && words == join(sent_),
            "a batch is encoded as its words are");
    words = interleave(unencoded_);
    require(ok(code.encode_interleaved(words, words.size(), sent_.size())) && words == interleave(sent_),
            "a frame is encoded as its words are");
    words = unencoded_[0];
    require(ok(code.encode(words)) && words == sent_[0], "all encoders agree");
  }

  // Past the radius there is no one right answer, but a success is still a codeword.
  void go_beyond_the_radius(const Code& code) const {
    Decoder joint(code, {.joint = true});
    Bytes frame = interleave(received_);
    std::vector<Outcome> outcomes(received_.size());
    joint.decode_interleaved(frame, frame.size(), outcomes.size(), outcomes);
    for (std::size_t w = 0; w < outcomes.size(); ++w) {
      Bytes word(bytes_);
      for (std::size_t i = 0; i < bytes_; ++i)
        word[i] = frame[(i / unit_ * outcomes.size() + w) * unit_ + i % unit_];
      require(ok(outcomes[w].status) ? ok(joint.check(word)) : word == received_[w],
              "a joint success is a codeword");
    }

    const bool suits_osd = std::has_single_bit(code.q()) && code.n() * std::countr_zero(code.q()) <= 256;
    const auto method = static_cast<SoftMethod>(choose_.below(5));
    const bool suits = method == SoftMethod::osd ? suits_osd : code.r() <= 255;
    SoftOptions options{.method = suits ? method : SoftMethod::chase};
    options.effort = choose_.pick(0, options.method == SoftMethod::chase ? 5 : 1);
    if (choose_.below(2) == 0) options.threshold = static_cast<float>(choose_.pick(0, 99));
    SoftDecoder soft(code, options);
    std::vector<float> values(length_);
    for (float& value : values) value = static_cast<float>(choose_.below(9));
    Bytes word = received_[0];
    require(soft.decode_with_reliabilities(word, values).ok() ? ok(joint.check(word)) : word == received_[0],
            "a success by reliabilities is a codeword");
    values.resize(length_ * std::countr_zero(code.q()));
    const auto draw = [&] {
      constexpr float kExtremes[] = {1e-44F, 3e38F, -3e38F, -std::numeric_limits<float>::infinity()};
      const std::size_t drawn = choose_.below(length_ + 9 + std::size(kExtremes));
      return drawn < length_ + 9 ? static_cast<float>(drawn) - 3 : kExtremes[drawn - length_ - 9];
    };
    const auto is_sound = [&](const Result& result) {
      return !result.ok() || (ok(joint.check(word)) && soft.score().cost >= 0 && soft.score().margin >= 0);
    };
    std::ranges::generate(values, draw);
    require(is_sound(soft.decode(values, word)), "a soft success is a codeword");
    values.resize(2 * length_);
    std::ranges::generate(values, draw);
    std::vector<Element> listed;
    for (std::size_t j = 0; j < length_; ++j) {
      const std::size_t first = choose_.below(code.q());
      for (const std::size_t symbol : {first, first + 1})
        listed.push_back(static_cast<Element>(symbol % code.q()));
    }
    require(is_sound(soft.decode_likelihoods(values, listed, word)),
            "a success by likelihoods is a codeword");
  }

 private:
  Positions positions(std::size_t count) const {
    Positions chosen;
    for (const Element j : choose_.distinct(count, length_))
      chosen.push_back(static_cast<std::uint32_t>(first_ + j));
    return chosen;
  }

  void change(Bytes& word, std::uint32_t position) const {
    if (plain_.q() == 2) {
      const auto* bch = std::get_if<Bch>(&plain_.parameters());
      const bool lowest_first = bch != nullptr && bch->bits == BitOrder::lsb;
      word[position / 8] ^= static_cast<std::uint8_t>(1 << (lowest_first ? position % 8 : 7 - position % 8));
      return;
    }
    Element symbol = word[position * unit_];
    if (unit_ == 2) std::memcpy(&symbol, &word[position * 2], 2);
    symbol = static_cast<Element>((symbol + 1 + choose_.below(plain_.q() - 1)) % plain_.q());
    word[position * unit_] = static_cast<std::uint8_t>(symbol);
    if (unit_ == 2) std::memcpy(&word[position * 2], &symbol, 2);
  }

  void add_word(Decoder& decoder, std::size_t errors) {
    Bytes word(bytes_);
    for (const std::uint32_t position : positions(choose_.below(length_ + 1))) change(word, position);
    unencoded_.push_back(word);
    require(ok(plain_.encode(word)), "a message is encoded");
    sent_.push_back(word);
    for (const std::uint32_t position : erasures_) {
      if (choose_.below(4) != 0) change(word, position);
    }
    const Positions wrong = positions(errors);
    for (const std::uint32_t position : wrong) change(word, position);
    received_.push_back(word);

    const Answer& answer = answers_.emplace_back(decode(decoder, word, erasures_));
    if (within_radius(wrong))
      require(ok(answer.status) && answer.word == sent_.back(), "damage within the radius is undone");
    if (!ok(answer.status)) {
      require(answer.status == Status::uncorrectable && answer.word == word, "a failure leaves the word");
      return;
    }
    Bytes encoded = answer.word;
    require(ok(plain_.encode(encoded)) && encoded == answer.word, "a success is a codeword");
    require(answer.positions.empty() || within_radius(answer.positions), "a success is within the radius");
    require(answer.positions.empty() == (answer.word == word), "changes are reported");
  }

  bool within_radius(const Positions& changed) const {
    const std::size_t errors =
        std::ranges::count_if(changed, [&](auto j) { return std::ranges::count(erasures_, j) == 0; });
    return errors <= radius_ && 2 * errors + erasures_.size() <= plain_.r();
  }

  // With one word to a column, its rows are also the shards.
  Bytes interleave(const std::vector<Bytes>& words) const {
    Bytes frame;
    for (std::size_t at = 0; at < bytes_; at += unit_) {
      for (const Bytes& word : words) frame.insert(frame.end(), &word[at], &word[at] + unit_);
    }
    return frame;
  }

  std::vector<Bytes> decoded() const {
    std::vector<Bytes> words(answers_.size());
    std::ranges::transform(answers_, words.begin(), &Answer::word);
    return words;
  }

  void compare_batches(Decoder& decoder) const {
    std::vector<Outcome> wanted(answers_.size());
    std::ranges::transform(answers_, wanted.begin(), [](const Answer& answer) {
      return Outcome{answer.status, static_cast<std::uint32_t>(answer.positions.size())};
    });
    std::vector<Outcome> outcomes(wanted.size());
    std::vector<Bytes> flags(wanted.size(), Bytes(bytes_));
    for (const std::uint32_t position : erasures_) change(flags[0], position);
    std::ranges::fill(flags, Bytes(flags[0]));
    const auto decode_frames = [&](Bytes& frames, const Bytes& erased, std::size_t depth) {
      return erasures_.empty()
                 ? decoder.decode_interleaved(frames, depth * bytes_, depth, outcomes)
                 : decoder.decode_with_erasures(frames, erased, depth * bytes_, depth, outcomes);
    };
    Bytes words = join(received_);
    std::ignore = decode_frames(words, join(flags), 1);
    require(words == join(decoded()) && outcomes == wanted, "a batch agrees with single words");
    outcomes.assign(wanted.size(), {});
    words = interleave(received_);
    std::ignore = decode_frames(words, interleave(flags), wanted.size());
    require(words == interleave(decoded()) && outcomes == wanted, "a frame agrees with single words");
  }

  void compare_shards(Decoder& decoder) const {
    const std::size_t shard_bytes = sent_.size() * unit_;
    Bytes frame = interleave(unencoded_);
    std::vector<void*> shards(bytes_ / unit_);
    for (std::size_t j = 0; j < shards.size(); ++j) shards[j] = &frame[j * shard_bytes];
    require(ok(decoder.code().encode_shards(shards, shard_bytes)) && frame == interleave(sent_),
            "shards are encoded as words are");

    if (erasures_.size() <= plain_.r()) {
      for (const std::uint32_t lost : erasures_) std::memset(shards[lost], 0, shard_bytes);
      require(decoder.rebuild_shards(shards, shard_bytes, erasures_).ok() && frame == interleave(sent_),
              "lost shards are rebuilt");
    }
    std::ranges::copy(interleave(received_), frame.begin());
    const bool all_ok = std::ranges::all_of(answers_, ok, &Answer::status);
    require(decoder.decode_shards(shards, shard_bytes, erasures_).ok() == all_ok &&
                frame == interleave(decoded()),
            "shards agree with single words");
  }

  const Code& plain_;
  Choices& choose_;
  std::size_t unit_;
  std::size_t bytes_;
  std::size_t first_;   // The position of the first symbol, after a binary word's padding.
  std::size_t length_;  // Symbols.
  std::size_t radius_;
  Positions erasures_;
  std::vector<Bytes> unencoded_, sent_, received_;
  std::vector<Answer> answers_;
};

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace alternant;
  fuzz::Choices choose(data, size);
  const Parameters parameters = fuzz::draw_parameters(choose);
  std::optional<Code> plain;
  try {
    plain.emplace(parameters, "plain");
  } catch (const Error& refusal) {
    fuzz::require_one_line(refusal);
    return 0;
  }
  fuzz::context = format_spec(parameters);
  const fuzz::Trial trial(*plain, choose);
  for (const std::string_view isa : available_isas()) {
    fuzz::context = std::string(isa) + " " + format_spec(parameters);
    const Code code(plain->parameters(), isa);
    trial.compare(code);
    if (choose.one_in(4)) trial.go_beyond_the_radius(code);
  }
  return 0;
}
