// alternant codes: lists the catalogue, or tells about one code.
#include "common/help.hpp"
#include "common/json.hpp"
#include "common/message.hpp"
#include "common/named_code.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "stream/frame_map.hpp"

#include <alternant/plan.hpp>
#include <alternant/rates.hpp>
#include <alternant/spec.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace alternant::tool {
namespace {

std::string power_of_ten(double exponent) {
  if (exponent > -3) return fmt::format("{:g}", std::round(std::pow(10, exponent + 5)) / 1e5);
  const double whole = std::floor(exponent - std::log10(0.995));  // So that 9.97 is not shown as 10.0.
  return fmt::format("{:.1f}e{:g}", std::pow(10, exponent - whole), whole);
}

std::string family(const Code& code) {
  const std::string spec = format_spec(code.parameters());
  return spec.substr(0, spec.find(':'));
}

/// Known for binary Goppa codes, where a square-free g doubles the syndromes.
std::optional<bool> square_free(const Code& code) {
  const auto* goppa = std::get_if<Goppa>(&code.parameters());
  if (goppa == nullptr || code.q() != 2) return std::nullopt;
  return code.r() != goppa->g.size() - 1;
}

std::vector<Standard> all_standards() {
  std::vector<Standard> all(catalogue().begin(), catalogue().end());
  all.insert(all.end(), frame_catalogue().begin(), frame_catalogue().end());
  all.insert(all.end(), stream_catalogue().begin(), stream_catalogue().end());
  all.insert(all.end(), controller_catalogue().begin(), controller_catalogue().end());
  return all;
}

std::string whole_spec(const Framing& framing, char separator = ',') {
  return format_alternatives(framing.alternatives(), separator);
}

/// Most codes that are called BCH and whose length is a power of two are extended ones.
std::string extended_twin(const Code& code) {
  if (family(code) != "bch" || code.q() != 2 || !std::has_single_bit(code.n())) return {};
  std::string spec = fmt::format("ebch:n={},k={}", code.n(), code.k());
  try {
    const Code twin(spec, "plain");
  } catch (const Error&) {
    return {};
  }
  return spec;
}

void add_standard(Json& json, const Standard& standard) {
  json.key("name").value(standard.name).key("description").value(standard.description);
  json.key("source").value(standard.source);
}

std::string listing_json() {
  std::string text;
  Json json(text);
  json.begin_array();
  for (const Standard& standard : all_standards()) {
    add_standard(json.begin_object(), standard);
    json.key("spec").value(standard.spec).end_object();
  }
  json.end_array();
  return text + "\n";
}

std::string listing(bool only_names) {
  std::size_t width = 0;
  for (const Standard& standard : all_standards()) width = std::max(width, standard.name.size() + 2);
  std::string text;
  for (const Standard& standard : all_standards()) {
    constexpr std::size_t kRoom = 76;
    const std::string spec =
        standard.spec.size() <= kRoom
            ? std::string(standard.spec)
            : fmt::format("{},...", standard.spec.substr(0, standard.spec.rfind(',', kRoom - 4)));
    text += only_names ? fmt::format("{}\n", standard.name)
                       : fmt::format("{:<{}}{}\n", standard.name, width, spec);
  }
  if (only_names) return text;
  return text + "\n" +
         wrap(
             "Any other code is named by its family and keys, as in rs:n=255,k=223, bch:m=13,t=8,k=4096, "
             "isal-cauchy:n=14,k=10 or goppa:m=10,n=1024,t=50,seed=1. 'alternant codes CODE' tells about "
             "one.");
}

std::string details_json(const Framing& framing, const Standard* standard, double miscorrection) {
  const Code& code = framing.code();
  std::string text;
  Json json(text);
  json.begin_object();
  if (standard != nullptr) add_standard(json, *standard);
  json.key("family").value(family(code)).key("n").value(code.n()).key("k").value(code.k());
  json.key("t").value(code.t()).key("r").value(code.r()).key("q").value(code.q());
  json.key("p").value(code.field().p()).key("m").value(code.field().m());
  json.key("poly").value(code.field().poly());
  json.key("message_bytes").value(code.message_bytes()).key("parity_bytes").value(code.parity_bytes());
  if (!code.message_positions().empty()) json.key("message_positions").array(code.message_positions());
  if (framing.layout() != Layout{}) {
    json.key("frame").begin_object().key("bytes").value(framing.frame_bytes());
    json.key("words").value(framing.words());
    json.key("message_bytes").value(framing.message_bytes()).end_object();
  }
  if (const auto known = square_free(code)) json.key("square_free").value(*known);
  json.key("miscorrection").value(std::pow(10, miscorrection));
  json.key("log10_miscorrection").value(miscorrection);
  json.key("spec").value(whole_spec(framing)).end_object();
  return text + "\n";
}

std::string field_name(std::uint32_t p, std::uint32_t m) {
  return m > 1 ? fmt::format("GF({}^{})", p, m) : fmt::format("GF({})", p);
}

std::string stream_facts(const Alternative& alternative, const Framing& body) {
  const auto& [frame, rules, layers] = alternative;
  std::vector<std::string> facts;
  if (!frame.layout.marker.empty())
    facts.push_back(fmt::format("marker {:02x}", fmt::join(frame.layout.marker, "")));
  if (rules.length) facts.emplace_back("a header that gives the length");
  facts.push_back(fmt::format("{}{} of message, t = {}", rules.length ? "up to " : "",
                              plural(body.message_bytes(), "byte"), body.code().t()));
  if (!rules.tail.empty())
    facts.push_back(fmt::format("over and over until {:02x}", fmt::join(rules.tail, "")));
  if (!rules.delay.empty())
    facts.push_back(fmt::format("bytes delayed by up to {}", plural(std::ranges::max(rules.delay), "frame")));
  if (rules.span > 1) facts.push_back(fmt::format("spread over {}", plural(rules.span, "frame")));
  if (!rules.scramble.empty())
    facts.push_back(fmt::format("scrambled before encoding, afresh every {}", plural(rules.block, "frame")));
  return fmt::format("{}", fmt::join(facts, ", "));
}

std::string details(const Framing& framing, const Standard* standard, std::size_t radius,
                    double miscorrection) {
  const Code& code = framing.code();
  const bool plain = framing.layout().is_plain();
  std::string text;
  const auto row = [&](std::string_view term, std::string_view fact) {
    if (!fact.empty()) text += wrap(fact, fmt::format("{:<14} ", term));
  };
  if (standard != nullptr) {
    row("name", standard->name);
    row("framing", standard->description);
    row("source", standard->source);
  }
  const std::string spec = whole_spec(framing, ' ');
  row("spec", spec.size() <= 300 ? spec : fmt::format("{}:... (--spec prints all of it)", family(code)));
  const std::string_view symbol = code.q() == 2 ? "bit" : "symbol";
  row("word", fmt::format("n = {}{}", plural(code.n(), symbol),
                          plain ? fmt::format(", in {}", plural(code.word_bytes(), "byte")) : ""));
  row("message",
      fmt::format("k = {}, rate {:.3f}{}", plural(code.k(), symbol),
                  static_cast<double>(code.k()) / static_cast<double>(code.n()),
                  code.message_positions().empty() ? "" : "; not the first k (--json gives the positions)"));
  row("symbols",
      fmt::format("GF({}), decoded in {}", code.q(), field_name(code.field().p(), code.field().m())));
  row("corrects", fmt::format("t = {}, or e errors and f erasures with 2e + f <= {}",
                              plural(code.t(), "error"), code.r()));
  if (!framing.is_layered())
    row("miscorrection",
        fmt::format("{} is the chance that a hopeless word is taken for a codeword with up to {}",
                    power_of_ten(miscorrection), plural(radius, "error")));
  row("runs on", fmt::format("{}, with {} of tables", code.isa(), byte_size(code.table_bytes())));
  if (square_free(code) == false) {
    row("note", fmt::format("g is not square-free, so the code corrects {} and not deg g = {}",
                            plural(code.t(), "error"), code.r()));
  }
  if (const std::string twin = extended_twin(code); !twin.empty())
    row("note",
        fmt::format("This is a shortened code. The extended one, with an overall parity bit, is {}", twin));
  if (family(code) == "goppa")
    row("warning", "This command is not constant-time. For a secret key, use <alternant/secret.hpp>.");
  const std::vector<Alternative> alternatives = framing.alternatives();
  for (std::size_t i = 0; framing.is_stream() && i < alternatives.size(); ++i)
    row(alternatives.size() == 1 ? "stream" : fmt::format("alternative {}", i),
        stream_facts(alternatives[i], framing.body(i)));
  if (framing.is_layered()) {
    const Layers& layers = alternatives[0].layers;
    row("layers", fmt::format("{} and {}{}; the lines above describe the first code",
                              plural(1 + layers.codes.size() + (layers.columns ? 1 : 0), "code"),
                              plural(layers.crcs.size(), "CRC"),
                              alternatives.size() > 1
                                  ? fmt::format(" in the first of {} alternatives", alternatives.size())
                                  : ""));
    row("frame", fmt::format("{}, for a message of {}", plural(framing.frame_bytes(), "byte"),
                             plural(framing.message_bytes(), "byte")));
  } else if (framing.layout() != Layout{} && alternatives.size() == 1) {
    row("frame", fmt::format("{} with {}, for a message of {}", plural(framing.frame_bytes(), "byte"),
                             plural(framing.words(), "word"), plural(framing.message_bytes(), "byte")));
    if (const std::size_t stored = framing.symbols(0); stored < code.n()) {
      row("shortened", fmt::format("word 0 stores {}, of which {} are its message", plural(stored, symbol),
                                   stored - (code.n() - code.k())));
    }
    const std::span<const std::uint8_t> mask = framing.mask();
    const auto masked = std::ranges::find_if(mask, std::identity{});
    if (masked != mask.end()) {
      const auto shown = masked + std::min<std::ptrdiff_t>(8, mask.end() - masked);
      row("xor",
          fmt::format("{:02x} ..., from byte {}", fmt::join(masked, shown, " "), masked - mask.begin()));
    }
    text += "\n" + frame_map(framing);
  }
  return text;
}

std::string plan_text(const Code& code) {
  std::string text;
  for (const auto& [task, route] : plan_of(code)) text += wrap(route, fmt::format("{:<16} ", task));
  return text;
}

std::string plan_json(const Code& code) {
  std::string text;
  Json json(text);
  json.begin_object();
  for (const auto& [task, route] : plan_of(code)) json.key(task).value(route);
  json.end_object();
  return text + "\n";
}

std::string describe(const Arguments& arguments) {
  if (arguments.has("--names")) fail("--names lists the whole catalogue; leave out the code");
  const std::string spec = spec_text(arguments.text("CODE"));
  const auto [code, layout, whole] = named_spec(spec);
  const Framing framing = whole ? *whole : Framing(code, layout);
  if (arguments.has("--plan")) {
    if (arguments.has("--spec") || arguments.has("--radius"))
      fail("--plan stands alone; leave out --spec and --radius");
    return arguments.has("--json") ? plan_json(code) : plan_text(code);
  }
  if (arguments.has("--spec")) return whole_spec(framing, '\n') + "\n";
  const Standard* standard = find_standard(spec);
  const std::size_t radius = arguments.has("--radius") ? arguments.count("--radius", 0, code.t()) : code.t();
  const double miscorrection = log10_miscorrection(framing, radius);
  return arguments.has("--json") ? details_json(framing, standard, miscorrection)
                                 : details(framing, standard, radius, miscorrection);
}

std::string list(const Arguments& arguments) {
  for (const std::string_view name : {"--spec", "--plan", "--radius"}) {
    if (arguments.has(name)) fail("{} is about one code; name it, as in 'alternant codes dvb-204-188'", name);
  }
  return arguments.has("--json") ? listing_json() : listing(arguments.has("--names"));
}

int codes(const Arguments& arguments) {
  if (arguments.has("--json") && (arguments.has("--spec") || arguments.has("--names"))) {
    fail("--json holds the names and the spec already; leave out --names and --spec");
  }
  const std::string text = arguments.has("CODE") ? describe(arguments) : list(arguments);
  Output output(arguments.text("--output"), {.force = arguments.has("--force")});
  output.write(text);
  output.commit();
  return kSuccess;
}

}  // namespace

Command codes_command() {
  return {
      .name = "codes",
      .summary = "List the standard codes, or tell about one code",
      .description =
          "A code says how data is protected: a word holds n symbols, of which k are the message and "
          "the rest are parity, and up to t wrong symbols in it can be corrected. A symbol is usually "
          "a byte, or in a binary code a bit.\n"
          "A code is written NAME[:key=value,...], where NAME is a standard or one of the families "
          "rs, bch, ebch, goppa, alternant, linear and hamming. Case does not matter, and @FILE reads the "
          "code from a "
          "file.\n"
          "Every family takes the field's p, m and poly. rs takes n, k, fcr, step, basis and "
          "extended; bch and ebch take t or d, n, k, fcr, g and q; goppa takes g and support, or n, t "
          "and seed; alternant takes support, multipliers, r and q; linear takes k and checks, its matrix; "
          "hamming, the code of NAND flash, takes k and form. "
          "Lists are written 1:2:3.\n"
          "The codes for shards take n and k alone: isal-cauchy, backblaze, zfec, jerasure and raid6 "
          "match those libraries byte for byte, and fft is for up to 65536 shards.\n"
          "A frame is the bytes that are stored or sent together, such as a flash page, and a layout "
          "says where the words lie in it. Its keys are frame, words, data, ecc, width, bits, "
          "bytes, symbols, reverse, marker, xor, fill, erased and encoding. A place is LENGTH@START in "
          "bytes, where i is the word's number, as in data=512@512i,ecc=13@2060+13i. --spec prints a "
          "standard's layout, to edit.\n"
          "A flash controller takes page, spare and t, as in gpmi:page=2048,spare=64,t=8. Any page may have "
          "block, the pages in an erase block; bad, the place of its mark; out, the places of the user's "
          "data; and swap.\n"
          "'A and B' lays a second code over the frame, 'A and crc:...' a CRC, and 'product(A;B)' is a "
          "product code.\n"
          "A stream of frames may also have marker_bits, header, length, length_extra, tail, pad, delay, "
          "block, scramble, match and flag. "
          "'A or B' gives each frame a choice of specs.",
      .options = {{.name = "CODE", .help = "The code to tell about", .completion = Completion::code},
                  json_option(),
                  {.name = "--spec", .help = "Print the code in full, as a file for @FILE"},
                  {.name = "--plan", .help = "Print which routes the code takes on this machine"},
                  {.name = "--names", .help = "List the standards' names alone"},
                  {.name = "--radius",
                   .value = "E",
                   .help =
                       "Give the chance of a wrong correction when at most E errors a word are corrected"},
                  output_option(),
                  force_option()},
      .examples = {{"Tell about a standard", "alternant codes ccsds-255-223"},
                   {"See the map of a flash page", "alternant codes gpmi:page=2048,spare=64,t=8"},
                   {"Find the BCH code of this size that corrects the most",
                    "alternant codes bch:n=127,k=64"},
                   {"Draw a Goppa code and save it",
                    "alternant codes goppa:m=10,n=1024,t=50,seed=1 --spec -o goppa.spec"}},
      .run = codes};
}

}  // namespace alternant::tool
