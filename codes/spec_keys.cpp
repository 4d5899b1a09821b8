// The keys of each family, and the values that they take.
#include "codes/spec_keys.hpp"

#include <algorithm>
#include <numeric>

#include "codes/hamming.hpp"
#include "codes/layout_keys.hpp"
#include "codes/layout_of_layers.hpp"
#include "codes/layout_of_stream.hpp"

namespace alternant::detail {
namespace {

using std::to_string;

std::vector<std::uint32_t> read_punctured(KeyReader& keys, std::uint32_t n) {
  const std::uint32_t last = keys.count("puncture", 0);
  std::vector<std::uint32_t> positions = keys.list("punctured", [](std::string_view item) {
    return static_cast<std::uint32_t>(parse_integer(item, 0, KeyReader::kMax - 1));
  });
  if (last == 0) return positions;
  if (!positions.empty()) throw Error("give puncture or punctured, not both");
  if (n == 0) throw Error("puncture needs n, the length before puncturing");
  if (last >= n) throw Error("puncture=" + to_string(last) + " leaves nothing of n=" + to_string(n));
  positions.resize(last);
  std::iota(positions.begin(), positions.end(), n - last);
  return positions;
}

ReedSolomon read_reed_solomon(KeyReader& keys) {
  ReedSolomon code{.n = keys.count("n"), .k = keys.count("k"), .field = keys.field()};
  code.fcr = keys.integer("fcr", 0, UINT32_MAX).value_or(code.fcr);
  code.step = keys.integer("step", 1, UINT32_MAX).value_or(code.step);
  code.basis = static_cast<Basis>(keys.choice("basis", {"polynomial", "dual"}));
  code.extended = static_cast<Extension>(keys.choice("extended", {"none", "low", "high", "both"}));
  code.punctured = read_punctured(keys, code.n);
  return code;
}

Bch read_bch(KeyReader& keys, bool extended) {
  Bch code{.n = keys.count("n"), .k = keys.count("k"), .t = keys.count("t"), .d = keys.count("d", 2)};
  code.field = keys.field();
  code.fcr = keys.integer("fcr", 0, UINT32_MAX);
  code.q = keys.count("q", 2);
  const std::uint32_t q = code.q == 0 ? code.field.p : code.q;
  code.g = keys.polynomial("g", code.field.p, q, q);
  code.linux_parity = keys.choice("parity", {"least", "linux"}) == 1;
  code.nand_mask = keys.choice("mask", {"none", "nand"}) == 1;
  code.extended = extended;
  code.true_distance = keys.choice("distance", {"designed", "true"}) == 1;
  return code;
}

Goppa read_goppa(KeyReader& keys) {
  Goppa code{.field = keys.field()};
  const std::uint32_t p = code.field.p;
  // m may be left to the family, so any coefficient of the largest field over GF(p) passes here.
  std::uint32_t largest_field = p;
  while (largest_field <= KeyReader::kMax / p) largest_field *= p;
  code.g = keys.polynomial("g", p, largest_field, p);
  code.support = keys.elements("support", p);
  code.q = keys.count("q", 2);
  code.n = keys.count("n");
  code.t = keys.count("t");
  code.seed = keys.integer<std::uint64_t>("seed", 0, UINT64_MAX);
  return code;
}

Alternant read_alternant(KeyReader& keys) {
  Alternant code{.field = keys.field()};
  code.support = keys.elements("support", code.field.p);
  code.multipliers = keys.elements("multipliers", code.field.p);
  code.r = keys.count("r");
  code.q = keys.count("q", 2);
  return code;
}

// Each check is the message's bits that one bit of the parity sums, as a number with the first bit on top.
void read_checks(KeyReader& keys, Linear& code) {
  const auto checks = keys.list("checks", [](std::string_view item) { return parse_polynomial(item, 2); });
  if (checks.empty()) return;
  if (!code.parities.empty()) throw Error("give checks or parities, not both");
  const auto count = static_cast<std::uint32_t>(checks.size());
  if (count > Linear::kMaxParity)
    throw Error("there may be " + to_string(Linear::kMaxParity) + " checks at most");
  if (code.k == 0 && code.n <= count) throw Error("checks need k, the number of bits in the message");
  if (code.k == 0) code.k = code.n - count;
  if (code.n != 0 && code.n != code.k + count)
    throw Error("k=" + to_string(code.k) + " and " + to_string(count) +
                " checks make n=" + to_string(code.k + count));
  code.n = code.k + count;
  code.parities.resize(code.k);
  for (std::uint32_t i = 0; i < count; ++i) {
    if (checks[i].size() > code.k)
      throw Error("check " + to_string(i + 1) + " has more than k=" + to_string(code.k) +
                  " bits; in binary, start it with 0b");
    for (std::size_t bit = 0; bit < checks[i].size(); ++bit)
      code.parities[code.k - checks[i].size() + bit] |= checks[i][bit] << (count - 1 - i);
  }
}

Linear read_linear(KeyReader& keys) {
  Linear code{.n = keys.count("n"), .k = keys.count("k")};
  code.parities = keys.list("parities", [](std::string_view item) {
    return static_cast<std::uint32_t>(parse_integer(item, 0, UINT32_MAX));
  });
  read_checks(keys, code);
  return code;
}

}  // namespace

Alternative read_keys(const Spec& spec) {
  if (spec.name == "rs" && spec.settings.contains("t"))
    throw Error("rs has no key 't'; give n and k, where n − k = 2t");
  if (const auto parity = spec.settings.find("parity");
      parity != spec.settings.end() && parity->second.find('@') != std::string::npos)
    throw Error("the place of the parity is the key ecc");
  KeyReader keys(spec);
  FrameSpec read;
  if (spec.name == "rs") read.code = read_reed_solomon(keys);
  if (spec.name == "bch" || spec.name == "ebch") read.code = read_bch(keys, spec.name == "ebch");
  if (spec.name == "goppa") read.code = read_goppa(keys);
  if (spec.name == "alternant") read.code = read_alternant(keys);
  if (spec.name == "linear") read.code = read_linear(keys);
  if (spec.name == "hamming") read.code = read_hamming(keys);
  if (const auto family =
          static_cast<std::size_t>(std::ranges::find(kFamilies, spec.name) - kFamilies.begin());
      family > kExtendedBch) {
    read.code = ReedSolomon{.n = keys.count("n"),
                            .k = keys.count("k"),
                            .construction = static_cast<Construction>(family - kExtendedBch)};
  }
  keys.end_family();
  read.layout = read_layout(keys);
  StreamLayout stream = read_stream_layout(keys);
  Layers layers = read_layers(keys);
  layers.is_uncoded = spec.name == kUncoded;
  keys.refuse_other_keys();

  // bits=lsb is a key of both BCH codes and layouts. It goes to the code where it is the layout's only key,
  // or where the code is binary, whose bytes then need no reordering.
  auto* bch = std::get_if<Bch>(&read.code);
  if (bch != nullptr && read.layout.bits == FrameBits::lsb &&
      ((bch->q == 0 ? bch->field.p : bch->q) == 2 || read.layout == Layout{.bits = FrameBits::lsb})) {
    bch->bits = BitOrder::lsb;
    read.layout.bits = FrameBits::msb;
  }
  return {std::move(read), std::move(stream), std::move(layers)};
}

}  // namespace alternant::detail
