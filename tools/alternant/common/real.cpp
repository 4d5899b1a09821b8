// Limits strtod() to the syntax of std::from_chars. The command never leaves the C locale.
#include "common/real.hpp"

#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <string>

namespace alternant::tool {

std::from_chars_result read_real_by_strtod(std::string_view text, double& value) {
  // strtod() would also take hex, and a blank or a plus in front.
  const std::string number(text.substr(0, text.find_first_of("xX \t\n\v\f\r")));
  char* end = nullptr;
  errno = 0;
  const double read = std::strtod(number.c_str(), &end);
  if (end == number.c_str() || number.starts_with('+')) return {text.data(), std::errc::invalid_argument};
  const char* rest = text.data() + (end - number.c_str());
  // It also complains of subnormal numbers, which a double does hold.
  if (errno == ERANGE && (read == 0 || std::isinf(read))) return {rest, std::errc::result_out_of_range};
  value = read;
  return {rest, std::errc{}};
}

}  // namespace alternant::tool
