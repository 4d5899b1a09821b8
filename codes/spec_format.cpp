// Parameters written back as a spec.
#include <alternant/spec.hpp>

#include <algorithm>
#include <concepts>

#include "codes/family_name.hpp"
#include "codes/hamming.hpp"
#include "codes/layout_keys.hpp"
#include "codes/layout_of_layers.hpp"
#include "codes/layout_of_stream.hpp"
#include "lib/field/integers.hpp"

namespace alternant {
namespace {

// Four coefficients to a digit, counted from the constant term.
std::string hexadecimal(const std::vector<Element>& bits) {
  std::string text = "0x";
  unsigned digit = 0;
  for (std::size_t i = 0; i < bits.size(); ++i) {
    digit = (digit << 1 | bits[i]) & 15;
    if ((bits.size() - i) % 4 == 1) text += "0123456789abcdef"[digit];
  }
  return text;
}

class SpecWriter {
 public:
  explicit SpecWriter(const Parameters& parameters) : spec_(family_name(parameters)) {
    if (const auto* rs = std::get_if<ReedSolomon>(&parameters);
        rs != nullptr && rs->construction != Construction::cyclic) {
      number("n", rs->n);
      number("k", rs->k);
      return;
    }
    std::visit(
        [this](const auto& code) {
          if constexpr (!std::same_as<decltype(code), const Linear&>) write(code.field);
          write(code);
        },
        parameters);
  }
  const std::string& spec() const { return spec_; }

 private:
  void text(std::string_view key, std::string_view value) {
    spec_.append(1, separator_).append(key).append("=").append(value);
    separator_ = ',';
  }

  void number(std::string_view key, std::uint64_t value, std::uint64_t unless = 0) {
    if (value != unless) text(key, std::to_string(value));
  }

  template <std::unsigned_integral Item>
  void list(std::string_view key, const std::vector<Item>& items) {
    std::string joined;
    for (const Item item : items) (joined += joined.empty() ? "" : ":") += std::to_string(item);
    // Without brackets, a g of one coefficient would be read as an integer's digits.
    if (!items.empty()) text(key, key == "g" && items.size() == 1 ? "[" + joined + "]" : joined);
  }

  void write(const FieldParameters& field) {
    number("p", field.p, 2);
    number("m", field.m);
    if (field.poly != 0) text("poly", detail::format_digits(field.p, field.poly));
    number("alpha", field.alpha);
  }

  void write(const ReedSolomon& code) {
    number("n", code.n);
    number("k", code.k);
    text("fcr", std::to_string(code.fcr));
    number("step", code.step, 1);
    if (code.basis == Basis::dual) text("basis", "dual");
    constexpr std::array kExtensions{"none", "low", "high", "both"};
    if (code.extended != Extension::none)
      text("extended", kExtensions.at(static_cast<std::size_t>(code.extended)));
    list("punctured", code.punctured);
  }

  void write(const Bch& code) {
    number("q", code.q);
    number("n", code.n);
    number("k", code.k);
    number("t", code.t);
    number("d", code.d);
    if (code.fcr) text("fcr", std::to_string(*code.fcr));
    const bool binary = (code.q == 0 ? code.field.p : code.q) == 2;
    if (binary && !code.g.empty() && code.g[0] == 1 && std::ranges::max(code.g) == 1) {
      text("g", hexadecimal(code.g));
    } else {
      list("g", code.g);
    }
    if (code.bits == BitOrder::lsb) text("bits", "lsb");
    if (code.linux_parity) text("parity", "linux");
    if (code.nand_mask) text("mask", "nand");
    if (code.true_distance) text("distance", "true");
  }

  void write(const Goppa& code) {
    number("q", code.q);
    number("n", code.n);
    number("t", code.t);
    if (code.seed) text("seed", std::to_string(*code.seed));
    list("g", code.g);
    list("support", code.support);
  }

  void write(const Alternant& code) {
    number("q", code.q);
    number("r", code.r);
    list("support", code.support);
    list("multipliers", code.multipliers);
  }

  void write(const Linear& code) {
    if (const std::string_view form = detail::hamming_form(code); !form.empty()) {
      spec_ = "hamming";
      number("k", code.parities.size());
      return text("form", form);
    }
    number("n", code.n);
    number("k", code.k);
    list("parities", code.parities);
  }

  std::string spec_;
  char separator_ = ':';
};

}  // namespace

std::string format_spec(const Parameters& parameters) { return SpecWriter(parameters).spec(); }

std::string format_frame_spec(const FrameSpec& spec, char separator) {
  return format_alternatives(std::array{Alternative{spec}}, separator);
}

std::string format_alternatives(std::span<const Alternative> alternatives, char separator) {
  const auto with = [&](std::string text, const std::vector<std::string>& settings, char between) {
    for (const std::string& setting : settings)
      (text += text.find(':', text.starts_with("product") ? text.find(')') : 0) == std::string::npos
                   ? ':'
                   : between) += setting;
    return text;
  };
  const std::string and_then = separator == '\n' ? "\nand " : " and ";
  std::string all;
  for (const auto& [frame, stream, layers] : alternatives) {
    std::string text = layers.is_uncoded ? std::string(detail::kUncoded)
                       : layers.columns
                           ? "product(" + format_spec(frame.code) + ";" + format_spec(*layers.columns) + ")"
                           : format_spec(frame.code);
    for (const auto& settings : {detail::layout_settings(frame.layout), detail::stream_settings(stream),
                                 detail::layers_settings(layers)})
      text = with(std::move(text), settings, separator);
    for (const FrameSpec& layer : layers.codes) text += and_then + format_frame_spec(layer);
    for (const Crc& crc : layers.crcs) text += and_then + with("crc", detail::crc_settings(crc), ',');
    (all += all.empty() ? "" : separator == '\n' ? "\nor\n" : " or ") += text;
  }
  return all;
}

}  // namespace alternant
