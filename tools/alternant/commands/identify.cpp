// alternant identify: finds a code and its layout from the data alone.
#include "common/help.hpp"
#include "common/json.hpp"
#include "common/message.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "common/progress.hpp"
#include "identify/gather.hpp"
#include "identify/in_words.hpp"
#include "stream/frame_map.hpp"
#include "stream/text.hpp"
#include "system/process.hpp"

#include <alternant/spec.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace alternant::tool {
namespace {

IdentifyOptions search_options(const Arguments& arguments) {
  const auto known = [&](std::string_view name, std::uint64_t least, std::uint64_t most) {
    return static_cast<std::uint32_t>(arguments.has(name) ? arguments.integer(name, least, most) : 0);
  };
  IdentifyOptions options{.m = known("--m", 3, 16),
                          .t = known("--t", 1, 4096),
                          .sector_bytes = known("--sector", 16, 4096),
                          .time_limit = arguments.real("--time-limit", 0.001, 1e9),
                          .threads = arguments.count("--threads", 0, 256)};
  if (arguments.has("--family"))
    options.family = arguments.text("--family") == "rs" ? Family::rs : Family::bch;
  return options;
}

/// A candidate as decode needs it, for this input.
struct Answer {
  Answer(const Candidate& found, const Gathered& gathered, const std::string& format)
      : candidate(found),
        spec(parse_frame_spec(found.spec)),
        framing(Code(spec.code), spec.layout, gathered.packing),
        arguments{"-c", found.spec, "--format", format} {
    const bool plain = spec.layout.is_plain();
    if (candidate.skip > 0) arguments.insert(arguments.end(), {"--skip", fmt::to_string(candidate.skip)});
    if (gathered.padded_lines && plain) arguments.emplace_back("--shortened");
    std::vector<std::string>& doubts = candidate.doubts;
    if (gathered.padded_lines && !plain)
      doubts.emplace_back(
          "The lines differ in length, and a layout has one. Fill them up with zeros on the left before "
          "decoding.");
    if (gathered.other_lengths > 0)
      doubts.push_back(fmt::format("{} of other lengths took no part, and decode will refuse them.",
                                   plural(gathered.other_lengths, "line")));
    if (format != "raw" &&
        StreamForm(NamedSpec{framing.code(), spec.layout}, format_named(format)).unit_bits !=
            gathered.unit_bits) {
      arguments[3] = "hex";
      doubts.emplace_back(
          "decode reads these frames as bytes in hex, low byte first. Write the lines so before decoding.");
    }
  }

  Candidate candidate;
  FrameSpec spec;
  Framing framing;
  std::vector<std::string> arguments;
};

std::string answers_as_json(const std::vector<Answer>& answers) {
  std::string text;
  Json json(text);
  json.begin_array();
  for (const auto& [candidate, spec, framing, arguments] : answers) {
    const Evidence& evidence = candidate.evidence;
    json.begin_object().key("spec").value(candidate.spec).key("arguments").array(arguments);
    json.key("code").value(code_in_words(framing.code())).key("frame_bytes").value(framing.frame_bytes());
    json.key("words").value(framing.words()).key("skip").value(candidate.skip);
    json.key("standards").array(candidate.standards);
    json.key("evidence").begin_object().key("frames").value(evidence.frames);
    json.key("clean").value(evidence.clean);
    json.key("corrected").value(evidence.corrected).key("uncorrectable").value(evidence.uncorrectable);
    json.key("erased").value(evidence.erased).key("log10_chance").value(evidence.log10_chance).end_object();
    json.key("doubts").array(candidate.doubts).end_object();
  }
  json.end_array();
  return text + "\n";
}

std::string answer_as_text(const Answer& answer, const std::string& path) {
  const Candidate& candidate = answer.candidate;
  const Evidence& evidence = candidate.evidence;
  std::string text;
  const auto row = [&](std::string_view term, const std::string& fact) {
    text += wrap(fact, fmt::format("{:<10} ", term));
  };
  if (const Standard* standard = find_standard(candidate.spec))
    row("standard", fmt::format("{}. {}", standard->name, standard->description));
  row("code", code_in_words(answer.framing.code()));
  if (!candidate.standards.empty() && find_standard(candidate.spec) == nullptr)
    row("as in", fmt::format("{}", fmt::join(candidate.standards, ", ")));
  row("frame", layout_in_words(answer.framing) +
                   (candidate.skip > 0 ? fmt::format("; the first starts at byte {}", candidate.skip) : ""));
  row("evidence", fmt::format("Of the words of {}, {} are clean, {} corrected and {} uncorrectable{}. The "
                              "chance of finding as much in noise is below 1e{}.",
                              plural(evidence.frames, "frame"), evidence.clean, evidence.corrected,
                              evidence.uncorrectable,
                              evidence.erased > 0 ? fmt::format(", and {} erased", evidence.erased) : "",
                              static_cast<std::int64_t>(std::ceil(evidence.log10_chance))));
  for (const std::string& doubt : candidate.doubts) row("undecided", doubt);

  text += fmt::format("\n{}\nTo repair it:\n  alternant decode", frame_map(answer.framing));
  for (const std::string& argument : answer.arguments) text += " " + shell_word(argument);
  if (!path.empty() && path != "-") text += " " + shell_word(path.starts_with('-') ? "./" + path : path);
  return text + " --keep-parity -o repaired\n";
}

void explain_failure(const Arguments& arguments, const Gathered& gathered, const Identification& result) {
  const bool is_stream = gathered.frame_bits == 0;
  if (!is_stream && result.useful_frames == 0)
    return report("no code found: the input has no whole frame that is not blank");
  report("no code found{}; searched {}",
         is_stream ? "" : fmt::format(" in {}", plural(result.useful_frames, "distinct frame")),
         fmt::join(result.searched, "; "));
  if (result.stopped)
    report("try a longer --time-limit, or say what you know with --family, --m, --t or --sector");
  const bool looks_like_text =
      !gathered.bytes.empty() &&
      as_text(gathered.bytes).find_first_not_of("0123456789abcdefABCDEFx, \t\r\n") == std::string_view::npos;
  if (arguments.text("--format") == "raw" && looks_like_text) {
    report("the input looks like text; try --format hex or dec");
  } else if (is_stream) {
    report("if you know the length of a frame, or a page with its spare area, give --size");
  } else if (result.useful_frames < 16) {
    report("try more frames that differ: 16 is usually enough");
  } else {
    report(
        "check that each frame is whole and aligned, and take off any scrambler that changes from frame to "
        "frame");
    report("most words must have no error at all: if the data is worn, try its least worn part");
  }
}

int identify_code(const Arguments& arguments) {
  const std::string& format = arguments.text("--format");
  if (arguments.has("--size") && format != "raw")
    fail("--size is for raw input; in text, each line is a frame");
  IdentifyOptions options = search_options(arguments);
  const std::size_t size = arguments.has("--size") ? arguments.count("--size", 1, 65536) : 0;
  Input input(arguments.text("IN"));
  Output output(arguments.text("--output"), {.input = &input, .force = arguments.has("--force")});
  const Gathered gathered =
      format == "raw" ? gather_raw(input, size) : gather_lines(input, format_named(format));

  Identification result;
  {
    Progress progress("searching", std::nullopt, "trial");
    options.progress = [&](std::uint64_t trials) {
      progress.update(trials);
      return true;
    };
    result = identify(gathered.capture(), options);
  }
  std::vector<Answer> answers;
  for (const Candidate& candidate : result.candidates) answers.emplace_back(candidate, gathered, format);
  if (arguments.has("--json")) {
    output.write(answers_as_json(answers));
  } else if (!answers.empty()) {
    output.write(answer_as_text(answers[0], arguments.text("IN")));
    for (const Answer& other : std::span(answers).subspan(1))
      output.write(fmt::format("It fits {} as well.\n", other.candidate.spec));
  }
  output.commit();
  if (result.stopped)
    report("the search reached its time limit of {:g} s{}", options.time_limit,
           answers.empty() ? "" : ", so a stronger code may fit too");
  if (answers.empty()) explain_failure(arguments, gathered, result);
  return answers.empty() ? kDamaged : kSuccess;
}

}  // namespace

Command identify_command() {
  return {
      .name = "identify",
      .summary = "Find the code and the layout of unknown data",
      .description =
          "It tries the standards, and then searches for Reed-Solomon and binary BCH codes with any "
          "polynomial and roots, in any layout. It prints the code, its evidence, a map of the frame and the "
          "command that repairs the input. The exit status is 1 if it finds none.\n"
          "Text has one frame a line. Raw input is frames of --size, or without it a stream that may start "
          "anywhere. A third of the words may have errors, and a large dump is sampled.",
      .options = {input_option(),
                  {.name = "--format",
                   .help = "A stream of bytes, or text with one frame a line",
                   .choices = {"raw", "hex", "dec"},
                   .default_value = "raw"},
                  {.name = "--size",
                   .value = "BYTES",
                   .help = "The length of a raw frame: for flash, a page and its spare area"},
                  {.name = "--family",
                   .help = "Search only Reed-Solomon codes, or only binary BCH codes",
                   .choices = {"rs", "bch"}},
                  {.name = "--m",
                   .value = "M",
                   .help = "Narrow the search to codes over the field of 2^M elements: for Reed-Solomon, "
                           "symbols of M bits"},
                  {.name = "--t",
                   .value = "T",
                   .help = "Narrow the search to codes that correct at most T errors a word"},
                  {.name = "--sector",
                   .value = "BYTES",
                   .help = "Narrow the search to flash pages in which each word protects so much data"},
                  {.name = "--time-limit",
                   .value = "SECONDS",
                   .help = "Give up after so long",
                   .default_value = "20"},
                  threads_option("0"),
                  json_option(),
                  output_option(),
                  force_option()},
      .examples =
          {{"Find the code of a flash dump", "alternant identify dump.bin --size 2112"},
           {"Find the frames in a recording", "alternant identify pass.bin"},
           {"Name the code of a few words",
            "printf '7cd215d8\\n7a89c197\\n5903bc02\\nc1509a8c\\n' | alternant identify --format hex"}},
      .run = identify_code};
}

}  // namespace alternant::tool
