#include "codec.hpp"

#include <alternant/spec.hpp>

#include <cstring>

namespace alternant::python {
namespace {

// Applies `move` to the symbols of a whole word.
template <std::invocable<std::vector<Element>&> Move>
Status rearrange(const Code& code, std::span<std::uint8_t> word, Move move) {
  if (word.size() != code.word_bytes()) return Status::bad_size;
  std::vector<Element> symbols(code.n());
  if (code.q() != 2) {
    // Not by unpack(), since a word that failed may hold what is no symbol.
    const std::size_t size = code.symbol_bytes();
    for (std::size_t j = 0; j < code.n(); ++j) std::memcpy(&symbols[j], &word[j * size], size);
    move(symbols);
    for (std::size_t j = 0; j < code.n(); ++j) std::memcpy(&word[j * size], &symbols[j], size);
    return Status::clean;
  }
  if (const Status status = code.unpack(word, symbols); !ok(status)) return status;
  move(symbols);
  return code.pack(symbols, word);
}

py::list list_standards(std::size_t which) {
  py::list rows;
  const std::array catalogues{catalogue(), frame_catalogue(), stream_catalogue(), controller_catalogue()};
  for (const Standard& row : catalogues.at(which))
    rows.append(py::make_tuple(row.name, row.spec, row.description, row.source));
  return rows;
}

template <std::invocable<const Code&> Get>
void add_property(py::class_<Codec>& codec, const char* name, Get get) {
  codec.def_property_readonly(name, [get](const Codec& self) { return std::invoke(get, self.code); });
}

template <std::integral T>
auto listing(std::span<const T> (Code::*get)() const noexcept) {
  return [get](const Code& code) { return std::vector<T>((code.*get)().begin(), (code.*get)().end()); };
}

}  // namespace

Codec::Codec(const Code& with_code, const Options& options)
    : code(with_code),
      decoders([with_code, options] { return Decoder(with_code, options.hard); }),
      checkers([with_code] { return Decoder(with_code, {.radius = 0}); }),
      soft_decoders([with_code, options] { return SoftDecoder(with_code, options.soft); }) {
  decoders.borrow();
  if (code.padding_bits() == 0) return;
  std::vector<std::uint8_t> ones(code.word_bytes());
  refuse_mistake(code.pack(std::vector<Element>(code.n(), 1), ones));
  padding_ = static_cast<std::uint8_t>(~ones[0]);
}

std::string Codec::explain_word_size(std::size_t bytes) const {
  const std::size_t size = code.symbol_bytes();
  const std::string unit = size == 1 ? " bytes" : " symbols of two bytes";
  const auto count = [&](std::size_t of) { return std::to_string(of / size); };
  if (bytes % size != 0) return "this code's symbols have two bytes, and the number of bytes is odd";
  const std::size_t parity = code.parity_bytes();
  const std::string least =
      code.message_positions().empty() ? count(code.min_word_bytes() - parity) + " to " : "";
  return "a word of this code has " + least + count(code.message_bytes()) + unit + " of message and " +
         count(parity) + " of parity, so it cannot have " +
         (bytes < parity ? count(bytes) + " in all" : count(bytes - parity) + " of message");
}

Status Codec::encode(std::span<std::uint8_t> word) const {
  if (fills_padding(word)) return Status::bad_symbol;
  const std::span<const std::uint32_t> places = code.message_positions();
  if (!places.empty()) {
    std::ranges::fill(word.last(code.parity_bytes()), 0);
    const Status status = rearrange(code, word, [&](std::vector<Element>& symbols) {
      for (std::size_t i = places.size(); i-- > 0;) symbols[places[i]] = symbols[i];
    });
    if (!ok(status)) return status;
  }
  return code.encode(word);
}

Status Codec::bring_message_forward(std::span<std::uint8_t> word) const {
  const std::span<const std::uint32_t> places = code.message_positions();
  if (places.empty()) return Status::clean;
  return rearrange(code, word, [&](std::vector<Element>& symbols) {
    for (std::size_t i = 0; i < places.size(); ++i) symbols[i] = symbols[places[i]];
  });
}

void bind_code(py::module_& module) {
  module.def("available_isas", available_isas);
  module.def("catalogue", list_standards);
  module.def("positions", [](py::handle given, std::size_t end) {
    std::vector<std::uint32_t> positions = read_positions(given);
    if (!positions.empty() && std::ranges::max(positions) >= end) refuse_mistake(Status::bad_erasure);
    return positions;
  });
  module.def("normalise",
             [](std::string_view spec) { return format_alternatives(parse_alternatives(spec)); });
  module.def("advise",
             [](std::string_view spec) { return advise(parse_alternatives(spec).front().frame.code); });

  using Limit = std::optional<std::size_t>;
  py::class_<Options>(module, "Options")
      .def(py::init([](int solver, Limit radius, bool detect_erased, bool joint, Limit joint_radius,
                       int method, std::size_t effort, std::optional<float> threshold, float min_margin,
                       std::optional<float> accept_noise) {
        return Options{{static_cast<Solver>(solver), radius, detect_erased, joint, joint_radius},
                       {static_cast<SoftMethod>(method), effort, threshold, min_margin, accept_noise}};
      }));

  py::class_<Codec> codec(module, "Codec");
  codec.def("with_options", [](const Codec& self, const Options& options) {
    return std::make_unique<Codec>(self.code, options);
  });
  codec.def(py::init([](const std::string& spec, const std::string& isa, const Options& options) {
    const Code code = run_unlocked(kLongWork, [&] { return Code(spec, isa); });
    return std::make_unique<Codec>(code, options);
  }));
  add_property(codec, "n", &Code::n);
  add_property(codec, "k", &Code::k);
  add_property(codec, "r", &Code::r);
  add_property(codec, "q", &Code::q);
  add_property(codec, "symbol_bytes", &Code::symbol_bytes);
  add_property(codec, "message_bytes", &Code::message_bytes);
  add_property(codec, "parity_bytes", &Code::parity_bytes);
  add_property(codec, "padding_bits", &Code::padding_bits);
  add_property(codec, "isa", &Code::isa);
  add_property(codec, "field", [](const Code& code) { return code.field(); });
  add_property(codec, "spec", [](const Code& code) { return format_spec(code.parameters()); });
  add_property(codec, "support", listing(&Code::support));
  add_property(codec, "multipliers", listing(&Code::multipliers));
  add_property(codec, "message_positions", listing(&Code::message_positions));
}

}  // namespace alternant::python
