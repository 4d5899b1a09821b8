// Flash controllers: standards whose spec depends on the size of the page and on the strength of the code.
#pragma once

#include <alternant/spec.hpp>

#include <array>

#include "codes/spec_syntax.hpp"

namespace alternant::detail {

// A row of controller_catalogue.cpp. Formulas and templates are those of formulas.hpp.
struct Controller {
  struct Rule {
    std::string_view holds;    // A formula.
    std::string_view refusal;  // A template.
  };

  // Its spec is an example, such as gpmi:page=2048,spare=64,t=8. If that has block, the user's must too.
  Standard standard;
  // As in "page=2048:4096 spare=16..2048 t=2..8/2:12 step?=512:1024", which starts with page and spare. A key
  // with a question mark or with one value may be left out, and then takes the first value that keeps the
  // rules.
  std::string_view keys;
  std::string_view formulas;  // Among them `used`, the spare bytes that a page needs.
  std::array<Rule, 5> rules;
  std::string_view spec;  // A template.
};

std::span<const Controller> controllers() noexcept;

// The spec that a controller's name stands for. Its own keys are taken out of the settings.
std::string expand_controller(const Controller& controller, Settings& settings);

// Every valid `name:key=...` for raw pages of this size, without block and the keys that may be left out.
// Of those that differ only in optional keys, the default comes first.
std::vector<std::string> controller_specs(std::size_t frame_bytes);

}  // namespace alternant::detail
