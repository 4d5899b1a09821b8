// Which of the library's routes a code takes on its instruction set. No route changes an answer.
#pragma once

#include <alternant/code.hpp>

#include <string>
#include <vector>

namespace alternant {

struct PlanStep {
  std::string task;   ///< Such as "syndromes".
  std::string route;  ///< For people to read. Its words may change with any release.
};

ALTERNANT_API std::vector<PlanStep> plan_of(const Code& code);

}  // namespace alternant
