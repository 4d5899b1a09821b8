// Counts words and sums them up.
#include "stream/totals.hpp"

#include "common/message.hpp"

namespace alternant::tool {

void Totals::count(Outcome outcome) {
  switch (outcome.status) {
    case Status::clean: ++clean; break;
    case Status::corrected:
      ++corrected;
      changed += outcome.changed;
      beyond_radius += outcome.beyond_radius ? 1 : 0;
      break;
    case Status::erased: ++erased; break;
    default: ++uncorrectable;
  }
}

void Totals::count(const Summary& summary) {
  clean += summary.clean;
  corrected += summary.corrected;
  changed += summary.changed;
  beyond_radius += summary.beyond_radius;
}

void Totals::merge(const Totals& part) {
  for (std::size_t i = 0; i < part.failures.size() && uncorrectable + i < kListed; ++i) {
    report("{} is uncorrectable", part.failures[i]);
  }
  if (uncorrectable <= kListed && uncorrectable + part.uncorrectable > kListed) {
    report("further uncorrectable words are only counted; --json tells of every word");
  }
  clean += part.clean;
  corrected += part.corrected;
  uncorrectable += part.uncorrectable;
  negative_llr |= part.negative_llr;
  undecoded_bytes += part.undecoded_bytes;
  failed_as_ones |= part.failed_as_ones;
  failed_as_text |= part.failed_as_text;
  erased += part.erased;
  changed += part.changed;
  beyond_radius += part.beyond_radius;
}

std::string Totals::summary(bool only_checked) const {
  const std::string beyond =
      beyond_radius > 0 ? fmt::format("; {} beyond t", plural(beyond_radius, "word")) : "";
  std::string text =
      fmt::format("{}: {} clean, {} {}", plural(clean + corrected + uncorrectable + erased, "word"), clean,
                  corrected, only_checked ? "correctable" : "corrected");
  if (corrected > 0) text += fmt::format(" ({}{})", plural(changed, "symbol"), beyond);
  text += fmt::format(", {} uncorrectable", uncorrectable);
  if (erased > 0) text += fmt::format(", {} erased", erased);
  return text;
}

}  // namespace alternant::tool
