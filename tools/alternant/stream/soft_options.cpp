// Reads the soft methods' settings.
#include "stream/soft_options.hpp"

#include "common/arguments.hpp"

#include <limits>

namespace alternant::tool {

void set_soft_option(SoftOptions& options, std::string_view name, std::string_view value) {
  const auto up_to = [&](double most) {
    return static_cast<float>(Arguments::parse_real(name, value, 0, most));
  };
  if (name.ends_with("effort")) {
    options.effort = Arguments::parse_count(name, value, 0, SoftOptions::kMaxEffort);
  } else if (name.ends_with("threshold")) {
    options.threshold = up_to(std::numeric_limits<double>::infinity());
  } else if (name.ends_with("accept-noise")) {
    options.accept_noise = up_to(1);
  } else {
    options.min_margin = up_to(1e38);
  }
}

}  // namespace alternant::tool
