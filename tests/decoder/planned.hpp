// A code under a plan of the test's choosing, which notes the routes that its calls take.
#pragma once

#include "codes/families.hpp"
#include "lib/decoding/code_tables.hpp"
#include "lib/interface/access.hpp"

namespace alternant::test {

class Planned {
  mutable detail::RouteLog log_;

 public:
  // `tune` changes the costs from which the plan is made, and `edit` the plan itself.
  Planned(Parameters parameters, std::string_view isa, const std::function<void(detail::Costs&)>& tune = {},
          const std::function<void(detail::Plan&)>& edit = {}) {
    const auto planner = [&](const detail::Shape& shape) {
      detail::Costs costs = detail::costs_for(shape);
      if (tune) tune(costs);
      detail::Plan plan = detail::make_plan(shape, costs);
      if (edit) edit(plan);
      plan.log = &log_;
      return plan;
    };
    detail::Description description =
        std::visit([](auto& family) { return detail::describe(family); }, parameters);
    code = detail::Access::code_of(std::make_shared<const detail::CodeTables>(
        parameters, std::move(description), detail::choose_kernels(isa).for_all_fields(), planner));
    log_.clear();
  }
  Planned(const Planned&) = delete;
  Planned& operator=(const Planned&) = delete;

  bool took(detail::Task task, detail::Route route) const { return log_.contains({task, route}); }

  Code code = detail::Access::placeholder_code();
};

}  // namespace alternant::test
