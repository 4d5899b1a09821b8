// The option that chooses the key equation's solver.
#pragma once

#include "command.hpp"

#include <alternant/options.hpp>

namespace alternant::tool {

inline Option solver_option() {
  return {.name = "--solver",
          .help = "The algorithm that locates the errors; all give the same answers",
          .choices = {"bm", "lee", "euclid"},
          .default_value = "bm"};
}

inline Solver chosen_solver(const Arguments& arguments) {
  const std::string& name = arguments.text("--solver");
  if (name == "bm") return Solver::bm;
  return name == "lee" ? Solver::lee : Solver::euclid;
}

}  // namespace alternant::tool
