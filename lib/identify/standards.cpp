#include "lib/identify/standards.hpp"

#include <alternant/spec.hpp>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

struct Sizes {
  std::uint32_t m = 0;  // Or 0, if the spec leaves it to be worked out.
  std::size_t n = 0;
  std::size_t k = 0;
  bool binary = false;
};

// Without building the code, which for some takes longer than a search.
std::optional<Sizes> sizes_of(const Parameters& parameters) {
  if (const auto* rs = std::get_if<ReedSolomon>(&parameters); rs != nullptr && rs->field.p == 2 && rs->k != 0)
    return Sizes{rs->field.m, rs->n, rs->k, false};
  if (const auto* bch = std::get_if<Bch>(&parameters); bch != nullptr && bch->field.p == 2 && bch->k != 0)
    return Sizes{bch->field.m, bch->n, bch->k, true};
  return std::nullopt;
}

std::size_t plain_bits(const Sizes& sizes, Packing packing) {
  if (!sizes.binary) return sizes.n * (sizes.m > 8 ? 16 : 8);
  if (packing == Packing::bits) return sizes.n;
  return (packing == Packing::padded ? round_up(sizes.k, 8) : sizes.k / 8 * 8) +
         round_up(sizes.n - sizes.k, 8);
}

// Shortening changes neither the roots nor the parity.
template <class Family>
requires std::same_as<Family, ReedSolomon> || std::same_as<Family, Bch>
bool is_same_code(const Family& found, const Family& standard) {
  const bool same_size =
      standard.k == 0 || (standard.n - standard.k == found.n - found.k && found.n <= standard.n);
  const bool same_field = standard.field.poly == found.field.poly && found.field.alpha == 2;
  if constexpr (std::same_as<Family, ReedSolomon>) {
    if (standard.step != found.step || standard.basis != found.basis) return false;
  }
  return same_size && same_field && standard.fcr == found.fcr && standard.extended == found.extended;
}

}  // namespace

std::vector<SizedStandard> sized_standards(const Capture& capture, const IdentifyOptions& options) {
  std::vector<SizedStandard> all;
  for (const std::span<const Standard> standards : {frame_catalogue(), catalogue()}) {
    for (const Standard& standard : standards) {
      const std::vector<Alternative> alternatives = parse_alternatives(standard.spec);
      const FrameSpec& spec = alternatives[0].frame;
      if (alternatives != std::vector{Alternative{spec}}) continue;
      const std::optional<Sizes> sizes = sizes_of(spec.code);
      if (!sizes || options.family == (sizes->binary ? Family::rs : Family::bch) ||
          (options.m != 0 && sizes->m != 0 && options.m != sizes->m))
        continue;
      const Layout& layout = spec.layout;
      const std::size_t unit_bits = layout.is_plain() && sizes->m > 8 && !sizes->binary ? 16 : 8;
      if (capture.unit_bits == 1 ? !sizes->binary : capture.unit_bits > unit_bits) continue;

      if (sizes->binary && layout.is_plain() && capture.packing == Packing::whole_bytes && sizes->k < 8)
        continue;

      const std::string name(standard.name);
      if (!layout.is_plain() && layout.marker.empty()) {
        all.push_back(
            {name, layout.frame_bits != 0 ? layout.frame_bits : Framing(name, "plain").frame_bits()});
        continue;
      }
      const std::size_t word = plain_bits(*sizes, capture.packing);
      all.push_back({name, layout.frame_bits != 0 ? layout.frame_bits : 8 * layout.marker.size() + word});
      for (std::size_t depth = 2; depth <= 16 && layout.frame_bits == 0 && capture.frame_bits != 0; ++depth)
        all.push_back({name + ":words=" + std::to_string(depth), 8 * layout.marker.size() + depth * word});
    }
  }
  return all;
}

std::vector<std::string> standards_with(const Code& code) {
  std::vector<std::string> names;
  for (const Standard& standard : catalogue()) {
    const Parameters parameters = parse_spec(standard.spec);
    if (parameters.index() != code.parameters().index()) continue;
    const auto* rs = std::get_if<ReedSolomon>(&parameters);
    const auto* bch = std::get_if<Bch>(&parameters);
    if ((rs != nullptr && is_same_code(std::get<ReedSolomon>(code.parameters()), *rs)) ||
        (bch != nullptr && is_same_code(std::get<Bch>(code.parameters()), *bch))) {
      names.emplace_back(standard.name);
    }
  }
  return names;
}

}  // namespace alternant::detail
