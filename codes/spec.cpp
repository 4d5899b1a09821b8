// What a spec's name stands for: a family, or a standard with the user's keys laid over its own.
#include <alternant/spec.hpp>

#include <algorithm>

#include "codes/controllers.hpp"
#include "codes/layout_keys.hpp"
#include "codes/layout_of_layers.hpp"
#include "codes/layout_of_stream.hpp"
#include "codes/spec_keys.hpp"
#include "lib/text/ascii.hpp"
#include "support/quote_text.hpp"

namespace alternant {
namespace {

using detail::Spec;
using std::to_string;

constexpr std::size_t kMaxAlternatives = 64;
constexpr std::size_t kMaxLayers = 16;

std::array<std::span<const Standard>, 4> all_catalogues() {
  return {catalogue(), frame_catalogue(), stream_catalogue(), controller_catalogue()};
}

const Standard* find_name(std::string_view name) {
  for (const std::span<const Standard> standards : all_catalogues()) {
    const auto found = std::ranges::find(standards, name, &Standard::name);
    if (found != standards.end()) return &*found;
  }
  return nullptr;
}

[[noreturn]] void refuse_name(std::string_view name) {
  const std::string form = "; write a standard's name, or a family and its keys such as rs:n=255,k=223";
  if (name.empty()) throw Error("no code is named" + form);
  std::vector<std::string_view> names(detail::kFamilies.begin(), detail::kFamilies.end());
  for (const std::span<const Standard> standards : all_catalogues()) {
    for (const Standard& standard : standards) names.push_back(standard.name);
  }
  const std::string_view head = name.substr(0, name.find_first_of(":,;("));
  if (std::ranges::find(names, head) != names.end())
    throw Error(quote_text(name) + " lacks key=value" + form);
  const std::string nearest = detail::suggestion(head, names);
  throw Error("there is no code " + quote_text(name) + (nearest.empty() ? form : nearest));
}

// Lays a user's settings over those of one of a standard's alternatives.
class StandardReader {
 public:
  StandardReader(std::string_view name, std::string_view own, const detail::Settings& given)
      : own_text_(own), name_(name), own_(detail::split_spec(own)), given_(given) {}

  Alternative read() const {
    const Parameters own = detail::read_keys(own_).frame.code;
    Alternative spec = detail::read_keys(merged());
    if (spec.layers.is_uncoded) return spec;
    Parameters& parameters = spec.frame.code;
    for (const auto& [key, value] : given_) {
      if (!may_change(key) && with(key, value) != own) {
        throw Error(name_ + " fixes " + key + "; for another code, start from " +
                    std::string(trim(own_text_, kSpaces)));
      }
    }
    if (auto* code = std::get_if<ReedSolomon>(&parameters)) fit_size(*code, std::get<ReedSolomon>(own));
    if (auto* code = std::get_if<Bch>(&parameters)) fit_size(*code, std::get<Bch>(own));
    if (auto* code = std::get_if<Goppa>(&parameters)) fit_size(*code, std::get<Goppa>(own));
    return spec;
  }

 private:
  // Lengths may, which fit_size() checks, and so may what the standard leaves unsaid.
  bool may_change(std::string_view key) const {
    if (detail::is_layout_key(key) || detail::is_stream_key(key)) return true;
    if (own_.name == "linear" || own_.name == "hamming") return false;
    if (key == "n" || key == "k" || key == "punctured" || key == "puncture") return true;
    if (key == "g") return own_.name == "goppa";
    if (key == "poly") return !own_.settings.contains("m");
    if (key == "t" && own_.settings.contains("d")) return false;
    constexpr std::array kOptional{"m", "t", "parity", "mask", "seed", "support"};
    return !own_.settings.contains(key) && std::ranges::find(kOptional, key) != kOptional.end();
  }

  Spec merged() const {
    Spec spec = own_;
    for (const auto& [key, value] : given_) spec.settings[key] = value;
    return spec;
  }

  // The standard's code with one key changed. A user may repeat a fixed key, if that changes nothing.
  Parameters with(const std::string& key, const std::string& value) const {
    Spec spec = own_;
    spec.settings[key] = value;
    Parameters parameters = detail::read_keys(spec).frame.code;
    // An alpha of x only spells out the default.
    FieldParameters& field =
        std::visit([](auto& code) -> FieldParameters& { return code.field; }, parameters);
    if (field.alpha == field.p) field.alpha = 0;
    return parameters;
  }

  void check_not_longer(const std::string& key, std::uint32_t value, std::uint32_t own) const {
    if (own == 0 || value <= own) return;
    throw Error(name_ + " can only be shortened: " + key + "=" + to_string(value) + " is above its " +
                to_string(own));
  }

  // Shortening keeps n − k.
  void shorten(std::uint32_t& n, std::uint32_t& k, std::uint32_t own_n, std::uint32_t own_k) const {
    check_not_longer("n", n, own_n);
    check_not_longer("k", k, own_k);
    if (own_k == 0) return;
    const std::uint32_t parity = own_n - own_k;
    const std::string has = name_ + " has " + to_string(parity) + " parity symbols, so ";
    if (!given_.contains("n")) n = k + parity;
    if (n <= parity) throw Error(has + "n=" + to_string(n) + " leaves no message");
    if (!given_.contains("k")) k = n - parity;
    if (k != n - parity) {
      throw Error(has + "n=" + to_string(n) + " goes with k=" + to_string(n - parity) + ", not " +
                  to_string(k));
    }
  }

  void fit_size(ReedSolomon& code, const ReedSolomon& own) const {
    if (code.n == 0 || code.k == 0) {
      throw Error(name_ + " comes in many sizes: add " + (own.n == 0 ? "n and k" : "k") + ", as in " + name_ +
                  (own.n == 0 ? ":n=10,k=6" : ":k=" + to_string(own.n - 2)));
    }
    shorten(code.n, code.k, own.n, own.k);
    if (given_.contains("puncture") && !given_.contains("n")) {
      // The last positions were counted from the length before k shortened it.
      Spec spec = merged();
      spec.settings["n"] = to_string(code.n);
      code.punctured = std::get<ReedSolomon>(detail::read_keys(spec).frame.code).punctured;
    }
  }

  void fit_size(Bch& code, const Bch& own) const { shorten(code.n, code.k, own.n, own.k); }

  void fit_size(Goppa& code, const Goppa& own) const {
    check_not_longer("n", code.n, own.n);
    if (code.seed) return;
    if (code.g.empty() || code.support.empty()) {
      throw Error(
          name_ + " is a size, and each key has a code of its own: add seed, as in " + name_ +
          ":seed=1, or else g and support. Those are for study: a real key needs <alternant/secret.hpp>");
    }
    if (code.g.size() != code.t + 1 || code.support.size() != code.n) {
      throw Error(name_ + " needs a g of degree " + to_string(code.t) + " and a support of " +
                  to_string(code.n) + " elements, not " + to_string(code.g.size() - 1) + " and " +
                  to_string(code.support.size()));
    }
  }

  std::string_view own_text_;
  std::string name_;
  Spec own_;
  const detail::Settings& given_;
};

// A controller's mask is part of its code, so the user's xor comes on top of it.
detail::Settings over_own_mask(std::string_view own_text, detail::Settings given) {
  const detail::Settings own = detail::split_spec(own_text).settings;
  if (!own.contains("xor") || !given.contains("xor") || squeeze(given["xor"]) == "none") return given;
  const std::string added = given["xor"];
  const bool has_place = added.substr(0, added.find_first_of(",;\n")).find(':') != std::string::npos;
  given["xor"] = own.at("xor") + (has_place ? "," : ",frame:") + added;
  return given;
}

std::vector<Alternative> read_controller(const detail::Controller& controller, detail::Settings given) {
  const std::string spec = detail::expand_controller(controller, given);
  std::vector<Alternative> alternatives;
  for (const std::string_view own : detail::split_at_word(spec, "or"))
    alternatives.push_back(StandardReader(controller.standard.name, own, over_own_mask(own, given)).read());
  return alternatives;
}

// Adds the parts of a spec that follow "and".
void add_layers(std::span<const std::string_view> parts, Layers& layers);

// The first part of a spec: a family, a product, or a standard with all its alternatives and layers.
std::vector<Alternative> read_first_layer(std::string_view text) {
  if (const std::optional<detail::ProductText> product = detail::split_product(text)) {
    Alternative read =
        detail::read_keys(detail::split_spec(std::string(detail::kUncoded) + std::string(product->keys)));
    read.frame.code = parse_spec(product->rows);
    read.layers.columns = parse_spec(product->columns);
    read.layers.is_uncoded = false;
    return {std::move(read)};
  }
  const Spec named = detail::split_spec(text);
  if (named.name == detail::kUncoded ||
      std::ranges::find(detail::kFamilies, named.name) != detail::kFamilies.end())
    return {detail::read_keys(named)};
  if (named.name == "crc") throw Error("a crc is a layer over a frame: write CODE and crc:...");
  for (const detail::Controller& controller : detail::controllers()) {
    if (controller.standard.name == named.name) return read_controller(controller, named.settings);
  }
  const Standard* standard = find_name(named.name);
  if (standard == nullptr) refuse_name(named.name);
  std::vector<Alternative> alternatives;
  for (const std::string_view own : detail::split_at_word(standard->spec, "or")) {
    const std::vector<std::string_view> parts = detail::split_at_word(own, "and");
    Alternative& read =
        alternatives.emplace_back(StandardReader(standard->name, parts[0], named.settings).read());
    add_layers(std::span(parts).subspan(1), read.layers);
  }
  return alternatives;
}

void add_layers(std::span<const std::string_view> parts, Layers& layers) {
  for (const std::string_view part : parts) {
    if (layers.codes.size() + layers.crcs.size() == kMaxLayers)
      throw Error("a frame may have " + to_string(kMaxLayers) + " layers after its first");
    if (const Spec named = detail::split_spec(part); named.name == "crc") {
      layers.crcs.push_back(detail::read_crc(named));
      continue;
    }
    const std::vector<Alternative> read = read_first_layer(part);
    if (read != std::vector{Alternative{read[0].frame}})
      throw Error(
          "what follows 'and' is one code and its places; give keys such as out and match to the first");
    layers.codes.push_back(read[0].frame);
  }
}

}  // namespace

const Standard* find_standard(std::string_view spec) {
  const std::string text = detail::plain_text(spec);
  const bool is_one_name =
      detail::split_at_word(text, "or").size() == 1 && detail::split_at_word(text, "and").size() == 1;
  return is_one_name && !detail::split_product(text) ? find_name(detail::split_spec(text).name) : nullptr;
}

std::vector<Alternative> parse_alternatives(std::string_view spec) {
  const std::string text = detail::plain_text(spec);
  std::vector<Alternative> alternatives;
  for (const std::string_view part : detail::split_at_word(text, "or")) {
    const std::vector<std::string_view> layers = detail::split_at_word(part, "and");
    for (Alternative& alternative : read_first_layer(layers[0])) {
      add_layers(std::span(layers).subspan(1), alternative.layers);
      alternatives.push_back(std::move(alternative));
    }
    if (alternatives.size() > kMaxAlternatives)
      throw Error("a spec may have " + to_string(kMaxAlternatives) + " alternatives at most");
  }
  return alternatives;
}

FrameSpec parse_frame_spec(std::string_view spec) {
  std::vector<Alternative> alternatives = parse_alternatives(spec);
  if (alternatives == std::vector{Alternative{alternatives[0].frame}})
    return std::move(alternatives[0].frame);
  const std::vector<std::string> keys = detail::stream_settings(alternatives[0].stream);
  throw Error("this spec has " +
              (alternatives.size() > 1 ? "alternatives"
               : keys.empty()          ? "layers"
                                       : quote_text(keys.front())) +
              ", so it describes more than one code in one aligned frame; build a Framing from it");
}

Parameters parse_spec(std::string_view spec) {
  FrameSpec parsed = parse_frame_spec(spec);
  if (parsed.layout == Layout{}) return std::move(parsed.code);
  throw Error("this spec has a layout (" + quote_text(detail::layout_settings(parsed.layout).front()) +
              "), which a bare code would ignore; build a Framing from it");
}

}  // namespace alternant
