// Counts words and sums them up.
#include "stream/totals.hpp"

#include "common/message.hpp"

#include <algorithm>

namespace alternant::tool {

void Totals::count(Outcome outcome) {
  switch (outcome.status) {
    case Status::clean: ++(outcome.unchecked ? unchecked : clean); break;
    case Status::corrected:
      ++corrected;
      changed += outcome.changed;
      beyond_radius += outcome.beyond_radius ? 1 : 0;
      break;
    case Status::erased: ++blank; break;
    case Status::bad_block: ++bad; break;
    default: ++uncorrectable;
  }
  wrong_marker += outcome.wrong_marker ? 1 : 0;
}

void Totals::count(const Summary& summary) {
  clean += summary.clean;
  corrected += summary.corrected;
  changed += summary.changed;
  beyond_radius += summary.beyond_radius;
}

void Totals::list_failure(std::string sentence, std::string_view frame, std::string_view raw) {
  failures.push_back(std::move(sentence));
  failed_as_ones |= frame.size() >= 256 && std::ranges::count(frame, '\xff') > std::ssize(frame) * 49 / 50;
  failed_as_text |= frame.find_first_not_of("0123456789abcdefABCDEFx, \r\n") == frame.npos &&
                    raw.find_first_of(" \n") < 8 * frame.size();
}

void Totals::merge(const Totals& part) {
  for (std::size_t i = 0; i < part.failures.size() && uncorrectable + i < kListed; ++i) {
    report("{}", part.failures[i]);
  }
  if (uncorrectable <= kListed && uncorrectable + part.uncorrectable > kListed) {
    report(
        "further uncorrectable {0}s are only counted; --list names their frames, and --json tells of every "
        "{0}",
        noun);
  }
  clean += part.clean;
  unchecked += part.unchecked;
  corrected += part.corrected;
  uncorrectable += part.uncorrectable;
  negative_llr |= part.negative_llr;
  undecoded_bytes += part.undecoded_bytes;
  failed_as_ones |= part.failed_as_ones;
  failed_as_text |= part.failed_as_text;
  blank += part.blank;
  bad += part.bad;
  zeros += part.zeros;
  wrong_marker += part.wrong_marker;
  changed += part.changed;
  beyond_radius += part.beyond_radius;
}

std::string Totals::summary(bool only_checked) const {
  const std::string beyond =
      beyond_radius > 0 ? fmt::format("; {} beyond t", plural(beyond_radius, "word")) : "";
  std::string text = fmt::format("{}: {} clean, {} {}", plural(all(), noun), clean, corrected,
                                 only_checked ? "correctable" : "corrected");
  if (corrected > 0) text += fmt::format(" ({}{})", plural(changed, "symbol"), beyond);
  text += fmt::format(", {} uncorrectable", uncorrectable);
  if (blank > 0) text += fmt::format(", {} erased", blank);
  if (bad > 0) text += fmt::format(", {} marked bad", bad);
  if (unchecked > 0) text += fmt::format(", {} without parity", unchecked);
  if (zeros > 0) text += fmt::format("; {} all zeros", zeros);
  return text;
}

}  // namespace alternant::tool
