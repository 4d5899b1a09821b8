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
                          .threads = arguments.count("--threads", 0, 256),
                          .effort = arguments.real("--effort", 0.001, 1e6)};
  if (arguments.has("--family"))
    options.family = arguments.text("--family") == "rs" ? Family::rs : Family::bch;
  return options;
}

/// A candidate as decode needs it, for this input.
struct Answer {
  Answer(const Candidate& found, const Gathered& gathered, const std::string& format)
      : candidate(found),
        framing(parse_alternatives(found.spec), {}, gathered.packing),
        packing(gathered.packing),
        arguments{"-c", found.spec, "--format", format} {
    if (candidate.search) arguments.emplace_back("--search");
    if (candidate.skip > 0) arguments.insert(arguments.end(), {"--skip", fmt::to_string(candidate.skip)});
    if (gathered.padded_lines) arguments.emplace_back("--shortened");
    if (gathered.other_lengths > 0)
      candidate.doubts.push_back(fmt::format("{} of other lengths took no part, and decode will refuse them.",
                                             plural(gathered.other_lengths, "line")));
    if (format != "raw" && !candidate.search &&
        StreamForm(named_spec(found.spec), format_named(format)).unit_bits != gathered.unit_bits) {
      candidate.unexplained =
          "decode reads such frames as bytes in hex, low byte first, and not as these lines.";
    }
    // A part of the truth could do harm.
    if (!candidate.unexplained.empty()) arguments.clear();
  }

  Candidate candidate;
  Framing framing;
  Packing packing;
  std::vector<std::string> arguments;
};

std::string answers_as_json(const std::vector<Answer>& answers) {
  std::string text;
  Json json(text);
  json.begin_array();
  for (const auto& [candidate, framing, packing, arguments] : answers) {
    const Evidence& evidence = candidate.evidence;
    json.begin_object().key("spec").value(candidate.spec).key("arguments").array(arguments);
    json.key("code").value(code_in_words(framing.code())).key("frame_bytes").value(framing.frame_bytes());
    json.key("words").value(framing.layout().words).key("skip").value(candidate.skip);
    json.key("standards").array(candidate.standards);
    json.key("evidence").begin_object().key("frames").value(evidence.frames);
    json.key("clean").value(evidence.clean);
    json.key("corrected").value(evidence.corrected).key("uncorrectable").value(evidence.uncorrectable);
    json.key("erased").value(evidence.erased).key("log10_chance").value(evidence.log10_chance);
    json.key("held_out").value(evidence.held_out).end_object();
    json.key("unexplained").value(candidate.unexplained);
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
  const Standard* standard = find_standard(candidate.spec.substr(0, candidate.spec.find(' ')));
  if (standard != nullptr) row("standard", fmt::format("{}. {}", standard->name, standard->description));
  row("code", code_in_words(answer.framing.code()));
  if (!candidate.standards.empty() && standard == nullptr)
    row("as in", fmt::format("{}", fmt::join(candidate.standards, ", ")));
  row("frame", layout_in_words(answer.framing) +
                   (candidate.skip > 0 ? fmt::format("; the first starts at byte {}", candidate.skip) : "") +
                   (candidate.search ? "; they start at any bit" : ""));
  row("evidence",
      fmt::format("Of the words of {}, {} are clean, {} corrected and {} uncorrectable{}.{} The "
                  "chance of finding as much in noise is below 1e{}.",
                  plural(evidence.frames, "frame"), evidence.clean, evidence.corrected,
                  evidence.uncorrectable,
                  evidence.erased > 0 ? fmt::format(", and {} erased", evidence.erased) : "",
                  evidence.held_out > 0 && evidence.held_out < evidence.frames
                      ? fmt::format(" The search had not seen {} of those frames.", evidence.held_out)
                      : "",
                  static_cast<std::int64_t>(std::ceil(evidence.log10_chance))));
  for (const std::string& doubt : candidate.doubts) row("undecided", doubt);

  const Framing& framing = answer.framing;
  if (!framing.is_stream())
    text += "\n" + frame_map(Framing(framing.code(), framing.layout(), answer.packing));
  if (!candidate.unexplained.empty()) {
    text += "\n";
    row("only part", candidate.unexplained + " So no command is given.");
    return text + fmt::format("{:<10} {}\n", "spec", candidate.spec);
  }
  text += "\nTo repair it:\n  alternant decode";
  for (const std::string& argument : answer.arguments) text += " " + shell_word(argument);
  if (!path.empty() && path != "-") text += " " + shell_word(path.starts_with('-') ? "./" + path : path);
  // What lies between the frames of a stream cannot be repaired, so there it writes the data.
  return text + (candidate.search || framing.is_stream() ? " -o data\n" : " --keep-parity -o repaired\n");
}

void explain_failure(const Arguments& arguments, const Gathered& gathered, const Identification& result) {
  const bool is_stream = gathered.frame_bits == 0;
  if (!is_stream && result.useful_frames == 0)
    return report("no code found: the input has no whole frame that is not blank");
  report("no code found{}{}; searched {}", result.partial ? " that explains it all" : "",
         is_stream ? "" : fmt::format(" in {}", plural(result.useful_frames, "distinct frame")),
         fmt::join(result.searched, "; "));
  report("try {}, or say what you know with --family, --m, --t or --sector",
         result.stopped ? "a longer --time-limit" : "more --effort");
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
    report("check that each frame is whole and aligned{}",
           gathered.block == 1 ? "; for flash that is scrambled by page, give --block" : "");
  }
}

int identify_code(const Arguments& arguments) {
  const std::string& format = arguments.text("--format");
  if (arguments.has("--size") && format != "raw")
    fail("--size is for raw input; in text, each line is a frame");
  if (arguments.has("--block") && !arguments.has("--size")) fail("--block counts pages, so it needs --size");
  const std::size_t block = arguments.has("--block") ? arguments.count("--block", 1, 4096) : 1;
  IdentifyOptions options = search_options(arguments);
  const std::size_t size = arguments.has("--size") ? arguments.count("--size", 1, 65536) : 0;
  Input input(arguments.text("IN"));
  Output output(arguments.text("--output"), {.input = &input, .force = arguments.has("--force")});
  const Gathered gathered =
      format == "raw" ? gather_raw(input, size, block) : gather_lines(input, format_named(format));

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
  if (result.partial) answers.emplace_back(*result.partial, gathered, format);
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
  if (result.candidates.empty()) explain_failure(arguments, gathered, result);
  return answers.empty() || answers[0].arguments.empty() ? kDamaged : kSuccess;
}

}  // namespace

Command identify_command() {
  return {
      .name = "identify",
      .summary = "Find the code and the layout of unknown data",
      .description =
          "It tries the standards, and then searches for Reed-Solomon and binary BCH codes with any "
          "polynomial and roots, in any layout. It prints the code, its evidence, a map of the frame and the "
          "command that repairs the input. The exit status is 1 if it finds none, or one that explains only "
          "a part.\n"
          "Text has one frame a line. Raw input is frames of --size, or without it a stream that may start "
          "anywhere. Every word may have errors, and a large dump is sampled.",
      .options =
          {input_option(),
           {.name = "--format",
            .help = "A stream of bytes, or text with one frame a line",
            .choices = {"raw", "hex", "dec"},
            .default_value = "raw"},
           {.name = "--size",
            .value = "BYTES",
            .help = "The length of a raw frame: for flash, a page and its spare area"},
           {.name = "--block",
            .value = "FRAMES",
            .help = "The pages in an erase block, to skip bad blocks and find scramblers by page"},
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
           {.name = "--effort",
            .value = "TIMES",
            .help = "Work so many times as long before giving up; the answer does not depend on the machine",
            .default_value = "1"},
           {.name = "--time-limit",
            .value = "SECONDS",
            .help = "Stop after so long in any case",
            .default_value = "300"},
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
