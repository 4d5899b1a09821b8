// Calls on one word.
#include <cstring>
#include <stdexcept>

#include "codec.hpp"

namespace alternant::python {
namespace {

void refuse_word(const Codec& codec, Status status, std::size_t bytes) {
  refuse_mistake(status, [&] { return codec.explain_word_size(bytes); });
}

// The errors stay packed, positions and then values, since most callers never look at them.
py::tuple report(const Result& result, const py::object& word) {
  NewBytes errors(result.positions.size_bytes() + result.values.size_bytes());
  const auto middle =
      std::ranges::copy(std::as_bytes(result.positions), std::as_writable_bytes(errors.bytes()).begin()).out;
  std::ranges::copy(std::as_bytes(result.values), middle);
  return py::make_tuple(static_cast<int>(result.status), word, errors.release(), result.beyond_radius,
                        result.unchecked);
}

py::object encode_word(const Codec& codec, py::handle message) {
  const Readable in(message);
  NewBytes word(in.size() + codec.code.parity_bytes());
  std::ranges::copy(in.bytes(), word.bytes().begin());
  if (codec.fills_padding(word.bytes()))
    throw py::value_error("the message sets a bit of padding: it has " + std::to_string(codec.code.k()) +
                          " bits, packed to the right");
  const Status status = run_unlocked(codec.work(in.size()), [&] { return codec.encode(word.bytes()); });
  refuse_word(codec, status, word.bytes().size());
  return word.release();
}

py::object message_of(const Codec& codec, py::handle word) {
  NewBytes copy(Readable(word).bytes());
  const std::span<std::uint8_t> bytes = copy.bytes();
  refuse_word(
      codec, bytes.size() > codec.code.parity_bytes() ? codec.bring_message_forward(bytes) : Status::bad_size,
      bytes.size());
  return NewBytes(bytes.first(bytes.size() - codec.code.parity_bytes())).release();
}

// Has `decode` work on a new word, without the interpreter if that takes long.
template <std::invocable<std::span<std::uint8_t>> Decode>
py::tuple decode_into(const Codec& codec, NewBytes word, std::uint64_t work, Decode decode) {
  const Result result = run_unlocked(work, [&] { return decode(word.bytes()); });
  refuse_word(codec, result.status, word.bytes().size());
  return report(result, word.release());
}

py::tuple decode_word(Codec& codec, py::handle received, py::handle erasures) {
  const std::vector<std::uint32_t> erased = read_positions(erasures);
  const Readable in(received);
  const auto decoder = codec.decoders.borrow();
  return decode_into(codec, NewBytes(in.bytes()), codec.work(in.size()),
                     [&](std::span<std::uint8_t> word) { return decoder->decode(word, erased); });
}

// The report, and then the cost and the margin.
template <std::invocable<SoftDecoder&, std::span<std::uint8_t>> Decode>
py::tuple decode_softly(Codec& codec, NewBytes word, Decode decode) {
  const auto decoder = codec.soft_decoders.borrow();
  const py::tuple found = decode_into(codec, std::move(word), kLongWork,
                                      [&](std::span<std::uint8_t> bytes) { return decode(*decoder, bytes); });
  return py::make_tuple(found, py::make_tuple(decoder->score().cost, decoder->score().margin));
}

py::tuple decode_llrs(Codec& codec, py::handle doubles, std::size_t word_bytes) {
  const std::vector<float> llrs = read_llrs(doubles);
  return decode_softly(codec, NewBytes(word_bytes),
                       [&](SoftDecoder& decoder, auto word) { return decoder.decode(llrs, word); });
}

py::tuple decode_reliabilities(Codec& codec, py::handle received, py::handle doubles) {
  const std::vector<float> reliabilities = read_llrs(doubles);
  if (std::ranges::any_of(reliabilities, [](float value) { return value < 0; }))
    throw py::value_error("a reliability is negative");
  return decode_softly(codec, NewBytes(Readable(received).bytes()), [&](SoftDecoder& decoder, auto word) {
    return decoder.decode_with_reliabilities(word, reliabilities);
  });
}

py::tuple decode_likelihoods(Codec& codec, py::handle doubles, std::size_t each,
                             const std::vector<Element>& symbols, std::size_t word_bytes) {
  const std::vector<float> values = read_likelihoods(doubles, each);
  return decode_softly(codec, NewBytes(word_bytes), [&](SoftDecoder& decoder, auto word) {
    const Result result = symbols.empty() ? decoder.decode_likelihoods(values, word)
                                          : decoder.decode_likelihoods(values, symbols, word);
    if (result.status == Status::unsupported)
      throw std::invalid_argument("likelihoods need the method \"auto\" or \"trials\", and r up to 255");
    if (result.status == Status::bad_symbol)
      throw std::invalid_argument("a position lists a symbol twice, or one that is not below q");
    return result;
  });
}

py::tuple locate_syndromes(Codec& codec, const std::vector<Element>& syndromes, std::size_t word_bytes,
                           py::handle erasures) {
  const std::vector<std::uint32_t> erased = read_positions(erasures);
  const auto decoder = codec.decoders.borrow();
  const Result result = run_unlocked(
      codec.work(word_bytes), [&] { return decoder->locate_from_syndromes(syndromes, word_bytes, erased); });
  codec.refuse_syndromes(result.status, syndromes.size());
  refuse_word(codec, result.status, word_bytes);
  return report(result, py::bytes());
}

bool check_word(Codec& codec, py::handle word) {
  const Readable in(word);
  const auto decoder = codec.decoders.borrow();
  const Status status = run_unlocked(codec.work(in.size()), [&] { return decoder->check(in.bytes()); });
  refuse_word(codec, status, in.size());
  return ok(status);
}

std::vector<Element> syndromes_of(Codec& codec, py::handle word) {
  const Readable in(word);
  std::vector<Element> syndromes(codec.code.syndrome_count());
  const auto decoder = codec.decoders.borrow();
  const Status status =
      run_unlocked(codec.work(in.size()), [&] { return decoder->syndromes(in.bytes(), syndromes); });
  refuse_word(codec, status, in.size());
  return syndromes;
}

// Between rows of a binary code's bits, one in each byte, and whole words or their messages.
template <bool kPacks>
py::object convert_bits(const Codec& codec, py::handle given, bool are_words) {
  const Code& code = codec.code;
  const Readable in(given);
  const std::size_t bits = are_words ? code.n() : code.k();
  const std::size_t bytes = are_words ? code.word_bytes() : code.message_bytes();
  const std::size_t rows = in.size() / (kPacks ? bits : bytes);
  NewBytes out(rows * (kPacks ? bytes : bits));
  std::vector<Element> symbols(code.n());
  std::vector<std::uint8_t> word(code.word_bytes());
  run_unlocked(16 * rows * bits, [&] {
    for (std::size_t row = 0; row < rows; ++row) {
      if constexpr (kPacks) {
        std::copy_n(in.data() + row * bits, bits, symbols.begin());
        refuse_mistake(code.pack(symbols, word));
        std::copy_n(word.begin(), bytes, &out.bytes()[row * bytes]);
      } else {
        std::copy_n(in.data() + row * bytes, bytes, word.begin());
        refuse_mistake(code.unpack(word, symbols));
        std::copy_n(symbols.begin(), bits, &out.bytes()[row * bits]);
      }
    }
  });
  return out.release();
}

}  // namespace

void bind_words(py::module_& module) {
  add_method(module, "encode", encode_word);
  add_method(module, "message", message_of);
  add_method(module, "decode", decode_word);
  add_method(module, "decode_soft", decode_llrs);
  add_method(module, "decode_with_reliabilities", decode_reliabilities);
  add_method(module, "decode_likelihoods", decode_likelihoods);
  add_method(module, "locate_from_syndromes", locate_syndromes);
  add_method(module, "check", check_word);
  add_method(module, "syndromes", syndromes_of);
  add_method(module, "pack", convert_bits<true>);
  add_method(module, "unpack", convert_bits<false>);
}

}  // namespace alternant::python
