// The soft methods and their settings, as users write them.
#pragma once

#include <alternant/options.hpp>

#include <array>
#include <string_view>

namespace alternant::tool {

struct SoftKind {
  std::string_view name;
  SoftMethod method;
  std::string_view settings = "effort threshold min-margin accept-noise";  ///< With blanks between.
};

inline constexpr std::array<SoftKind, 6> kSoftKinds{
    {{"auto", SoftMethod::automatic},
     {"chase", SoftMethod::chase},
     {"gmd", SoftMethod::gmd, "threshold min-margin accept-noise"},
     {"osd", SoftMethod::osd},
     {"trials", SoftMethod::trials},
     {"turbo", SoftMethod::turbo, "effort threshold"}}};

/// `name` is one of the settings, with or without two dashes. Throws Error for a bad value.
void set_soft_option(SoftOptions& options, std::string_view name, std::string_view value);

}  // namespace alternant::tool
