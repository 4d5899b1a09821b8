// Whole-number formulas and text templates, in which the catalogue describes a controller's pages.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace alternant::detail {

class Formulas {
 public:
  // `definitions` is a list such as "words=page/512 ecc=(13*t+7)/8", with no spaces in a formula.
  explicit Formulas(std::string_view definitions) : definitions_(definitions) {}

  void set(std::string_view name, std::int64_t value) { values_[name] = value; }

  // Numbers, names and brackets, under C's operators * / % + - < <= > >= == != && || and ?:.
  std::int64_t evaluate(std::string_view formula) const { return choice(formula); }

  // {FORMULA} becomes its value. [FORMULA:TEXT] becomes TEXT so many times, in which w counts from 0; so a
  // condition gives it once or not at all.
  std::string expand(std::string_view text) const;

 private:
  // These consume what they read.
  std::int64_t choice(std::string_view& text) const;
  std::int64_t operation(std::string_view& text, int least_rank) const;
  std::int64_t operand(std::string_view& text) const;

  std::string_view definitions_;
  std::map<std::string_view, std::int64_t> values_;
};

}  // namespace alternant::detail
