#include "codes/controllers.hpp"

#include <algorithm>
#include <utility>

#include "codes/formulas.hpp"
#include "codes/key_reader.hpp"
#include "codes/layout_keys.hpp"
#include "codes/layout_of_stream.hpp"
#include "support/strings.hpp"

namespace alternant::detail {
namespace {

struct ControllerKey {
  std::string_view name;
  std::vector<std::uint64_t> values;
  std::string in_words;  // "4, 8 or 16".
  bool is_optional = false;
};

using ControllerKeys = std::vector<ControllerKey>;
using KeyValues = std::vector<std::uint64_t>;  // One for each key.

// "12", "2..8" or "2..8/2".
void add_values(std::string_view item, ControllerKey& key) {
  const auto [range, every] = split_once(item, '/');
  const std::vector<std::string_view> ends = split(range, '.');
  const auto number = [](std::string_view text) { return parse_integer(text, 0, KeyReader::kMax); };
  const std::uint64_t last = number(ends.back());
  const std::uint64_t step = every.empty() ? 1 : number(every);
  for (std::uint64_t value = number(ends.front()); value <= last; value += step) key.values.push_back(value);
  key.in_words += ends.front();
  if (ends.size() > 1) key.in_words.append(" to ").append(ends.back());
  if (step != 1) key.in_words.append(" in steps of ").append(every);
}

ControllerKeys keys_of(const Controller& controller) {
  ControllerKeys keys;
  for (const std::string_view text : split(controller.keys, ' ')) {
    const auto [name, list] = split_once(text, '=');
    ControllerKey key{.name = split_once(name, '?').first};
    const std::vector<std::string_view> items = split(list, ':');
    for (const std::string_view& item : items) {
      if (&item != &items.front()) key.in_words += &item == &items.back() ? " or " : ", ";
      add_values(item, key);
    }
    key.is_optional = name.ends_with('?') || key.values.size() == 1;
    keys.push_back(std::move(key));
  }
  return keys;
}

// Counts through the keys' values, the last key fastest.
std::vector<KeyValues> combinations(const ControllerKeys& keys) {
  std::vector<KeyValues> all(1);
  for (const ControllerKey& key : keys) {
    std::vector<KeyValues> longer;
    for (const KeyValues& start : all) {
      for (const std::uint64_t value : key.values) longer.emplace_back(start).push_back(value);
    }
    all = std::move(longer);
  }
  return all;
}

Formulas formulas_at(const Controller& controller, const ControllerKeys& keys, const KeyValues& values) {
  Formulas formulas(controller.formulas);
  for (std::size_t i = 0; i < keys.size(); ++i)
    formulas.set(keys[i].name, static_cast<std::int64_t>(values[i]));
  return formulas;
}

const Controller::Rule* broken_rule(const Controller& controller, const Formulas& formulas) {
  for (const Controller::Rule& rule : controller.rules) {
    if (!rule.holds.empty() && formulas.evaluate(rule.holds) == 0) return &rule;
  }
  return nullptr;
}

void refuse_other_keys(const Standard& standard, const ControllerKeys& keys, const Settings& settings) {
  std::vector<std::string_view> names;
  std::string list;
  for (const ControllerKey& key : keys)
    list.append(list.empty() ? "" : ", ").append(names.emplace_back(key.name));
  names.emplace_back("block");
  for (const auto& [name, value] : settings) {
    if (std::ranges::find(names, name) != names.end() || is_layout_key(name) || is_stream_key(name)) continue;
    throw Error(std::string(standard.name) + " has no key " + quote_text(name) + " (its own are " + list +
                "; those of a layout, such as block, may be added)" + suggestion(name, names));
  }
}

// Leaves the key only the value that the user gave.
void take_setting(const Standard& standard, ControllerKey& key, Settings& settings) {
  const std::string name(key.name);
  const auto given = settings.find(name);
  if (given == settings.end()) {
    if (key.is_optional) return;
    throw Error(std::string(standard.name) + " needs " + name + ", which is " + key.in_words + ", as in " +
                std::string(standard.spec));
  }
  const std::uint64_t value = at(name, [&] { return parse_integer(given->second, 0, UINT32_MAX); });
  if (std::ranges::find(key.values, value) == key.values.end()) {
    throw Error(std::string(standard.name) + " has no " + name + "=" + std::to_string(value) + ": it takes " +
                key.in_words);
  }
  key.values = {value};
  settings.erase(given);
}

bool fits_spare(const Formulas& formulas) { return formulas.evaluate("used<=spare") != 0; }

void add_specs(const Controller& controller, const ControllerKeys& allowed, const ControllerKeys& sized,
               std::vector<std::string>& specs) {
  std::optional<std::string> last_needed;
  for (const KeyValues& values : combinations(sized)) {
    const Formulas formulas = formulas_at(controller, sized, values);
    if (broken_rule(controller, formulas) != nullptr) continue;
    std::string needed;
    std::string optional;
    for (std::size_t i = 0; i < allowed.size(); ++i) {
      if (allowed[i].is_optional && values[i] == allowed[i].values.front()) continue;
      (allowed[i].is_optional ? optional : needed) +=
          "," + std::string(allowed[i].name) + "=" + std::to_string(values[i]);
    }
    // Optional keys come last, so the first of their values to keep the rules are the default.
    const std::string keys = std::exchange(last_needed, needed) != needed ? needed : needed + optional;
    if (fits_spare(formulas))
      specs.push_back(std::string(controller.standard.name) + (keys.empty() ? "" : ":" + keys.substr(1)));
  }
}

}  // namespace

std::string expand_controller(const Controller& controller, Settings& settings) {
  ControllerKeys keys = keys_of(controller);
  const Standard& standard = controller.standard;
  refuse_other_keys(standard, keys, settings);
  for (ControllerKey& key : keys) take_setting(standard, key, settings);
  if (split_spec(standard.spec).settings.contains("block") && !settings.contains("block")) {
    throw Error(std::string(standard.name) + " needs block, the pages in an erase block, as in " +
                std::string(standard.spec));
  }
  // Of the values that were left open, those that keep the most rules have the most telling refusal.
  const Controller::Rule* furthest = nullptr;
  std::string refusal;
  for (const KeyValues& values : combinations(keys)) {
    const Formulas formulas = formulas_at(controller, keys, values);
    const Controller::Rule* broken = broken_rule(controller, formulas);
    if (broken == nullptr) {
      if (fits_spare(formulas)) return formulas.expand(controller.spec);
      // Another default might fit, but a wrong t or spare is likelier.
      refusal = formulas.expand("t={t} needs {used} spare bytes, and spare is {spare}");
      break;
    }
    if (furthest != nullptr && broken <= furthest) continue;
    furthest = broken;
    refusal = formulas.expand(broken->refusal);
  }
  throw Error(std::string(standard.name) + ": " + refusal);
}

std::vector<std::string> controller_specs(std::size_t frame_bytes) {
  std::vector<std::string> specs;
  for (const Controller& controller : controllers()) {
    const ControllerKeys allowed = keys_of(controller);
    for (const std::uint64_t page : allowed[0].values) {
      if (std::ranges::find(allowed[1].values, frame_bytes - page) == allowed[1].values.end()) continue;
      ControllerKeys sized = allowed;
      sized[0].values = {page};
      sized[1].values = {frame_bytes - page};
      add_specs(controller, allowed, sized, specs);
    }
  }
  return specs;
}

}  // namespace alternant::detail
