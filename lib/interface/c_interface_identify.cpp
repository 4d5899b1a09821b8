// The C interface to identify().
#include <alternant/identify.hpp>

#include <list>

#include "lib/interface/c_interface.hpp"

using namespace alternant;
using namespace alternant::c_interface;

struct alt_identification {
  Identification found;
  std::list<std::string> texts{};  // What the candidates point to.
  std::vector<alt_candidate> candidates{};
  std::optional<alt_candidate> partial{};
};

namespace {

static_assert(Family{ALT_FAMILY_ANY} == Family::any && Family{ALT_FAMILY_RS} == Family::rs &&
              Family{ALT_FAMILY_BCH} == Family::bch);

IdentifyOptions convert_search(const alt_identify_options& given) {
  require_unused(given.reserved);
  if (given.family < ALT_FAMILY_ANY || given.family > ALT_FAMILY_BCH)
    throw Error("family " + std::to_string(given.family) + " is no alt_family");
  IdentifyOptions options{.family = Family{given.family},
                          .m = given.m,
                          .t = given.t,
                          .sector_bytes = given.sector_bytes,
                          .threads = given.threads};
  if (given.time_limit != 0) options.time_limit = given.time_limit;
  if (given.effort_percent != 0) options.effort = static_cast<double>(given.effort_percent) / 100;
  if (given.progress != nullptr)
    options.progress = [given](std::uint64_t trials) { return given.progress(given.context, trials) != 0; };
  return options;
}

}  // namespace

alt_identification* alt_identify(const void* data, size_t bytes, size_t frame_bytes,
                                 const alt_identify_options* options, char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (data == nullptr && bytes != 0) throw Error("the data is a null pointer");
    const alt_identify_options given = options == nullptr ? alt_identify_options{} : *options;
    const Capture capture{.bytes = {static_cast<const std::uint8_t*>(data), bytes},
                          .frame_bits = 8 * std::min<size_t>(frame_bytes, SIZE_MAX / 8),
                          .block = std::max<size_t>(given.block, 1)};
    auto result = std::make_unique<alt_identification>();
    result->found = identify(capture, convert_search(given));
    const auto as_lines = [&](const std::vector<std::string>& lines) {
      std::string& text = result->texts.emplace_back();
      for (const std::string& line : lines) (text += line) += '\n';
      return text.c_str();
    };
    const auto convert = [&](const Candidate& candidate) -> alt_candidate {
      const auto& [frames, clean, corrected, uncorrectable, erased, log10_chance, held_out] =
          candidate.evidence;
      return {candidate.spec.c_str(),
              candidate.skip,
              {frames, clean, corrected, uncorrectable, erased, log10_chance},
              as_lines(candidate.standards),
              as_lines(candidate.doubts),
              candidate.search ? 1 : 0,
              held_out,
              candidate.unexplained.c_str()};
    };
    for (const Candidate& candidate : result->found.candidates)
      result->candidates.push_back(convert(candidate));
    if (result->found.partial) result->partial = convert(*result->found.partial);
    return result.release();
  });
}

void alt_identification_free(alt_identification* found) { delete found; }

const alt_candidate* alt_identification_candidate(const alt_identification* found, size_t index) {
  return found != nullptr && index < found->candidates.size() ? &found->candidates[index] : nullptr;
}

const alt_candidate* alt_identification_partial(const alt_identification* found) {
  return found != nullptr && found->partial ? &*found->partial : nullptr;
}

int alt_identification_stopped(const alt_identification* found) {
  return found != nullptr && found->found.stopped ? 1 : 0;
}
