// alternant decode: corrects a stream, and writes its messages or its frames.
#include "bits/receiving.hpp"
#include "common/message.hpp"
#include "stream/erasure_file.hpp"
#include "stream/side_output.hpp"
#include "stream/soft_options.hpp"
#include "stream/solver_option.hpp"
#include "stream/stream_decoder.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace alternant::tool {
namespace {

void check_combinations(const Arguments& arguments) {
  constexpr std::pair<const char*, const char*> kNeeds[] = {
      {"--joint-radius", "--joint"}, {"--method", "--soft"},         {"--effort", "--soft"},
      {"--threshold", "--soft"},     {"--min-margin", "--soft"},     {"--accept-noise", "--soft"},
      {"--keep-failed", "--search"}, {"--marker-errors", "--search"}};
  for (const auto& [option, mode] : kNeeds) {
    if (arguments.has(option) && !arguments.has(mode))
      fail("{} is a setting of {}; add that, or leave it out", option, mode);
  }
  constexpr std::pair<const char*, const char*> kClashes[] = {{"--soft", "--joint"},
                                                              {"--soft", "--radius"},
                                                              {"--soft", "--solver"},
                                                              {"--soft", "--shortened"},
                                                              {"--erasures", "--erasure-bitmap"},
                                                              {"--reread", "--erasures"},
                                                              {"--reread", "--erasure-bitmap"},
                                                              {"--reread", "--joint"},
                                                              {"--check", "--marks"},
                                                              {"--json", "--marks"},
                                                              {"--keep-parity", "--marks"},
                                                              {"--json", "--keep-parity"},
                                                              {"--check", "--keep-parity"}};
  for (const auto& [mode, option] : kClashes) {
    if (arguments.has(mode) && arguments.has(option))
      fail("{} does not go with {}; leave one out", option, mode);
  }
}

std::optional<SoftOptions> soft_options(const Arguments& arguments, const StreamForm& form) {
  if (!arguments.has("--soft")) return std::nullopt;
  check_soft_form(form);
  if (form.framing.is_stream()) fail("frames with a span are decoded from their bytes; leave out --soft");
  const SoftKind& chosen = *std::ranges::find(kSoftKinds, arguments.text("--method"), &SoftKind::name);
  SoftOptions options{.method = chosen.method};
  for (const std::string_view option : {"--effort", "--threshold", "--min-margin", "--accept-noise"}) {
    if (!arguments.has(option)) continue;
    std::vector<std::string_view> methods;
    for (const SoftKind& kind : kSoftKinds) {
      if (kind.settings.find(option.substr(2)) != kind.settings.npos) methods.push_back(kind.name);
    }
    if (std::ranges::count(methods, chosen.name) == 0)
      fail("{} is a setting of --method {}; leave it out", option, fmt::join(methods, " or "));
    set_soft_option(options, option, arguments.text(option));
  }
  // The method may refuse the code, which is best said before any file is opened.
  const FrameDecoder trial(form.framing, {}, options);
  return options;
}

DecoderOptions decoder_options(const Arguments& arguments, const StreamForm& form) {
  const Code& code = form.code();
  DecoderOptions options{.solver = chosen_solver(arguments),
                         .detect_erased = arguments.has("--erased-pages")};
  if (arguments.has("--radius")) options.radius = arguments.count("--radius", 0, code.t());
  if (options.detect_erased && !std::has_single_bit(code.q())) {
    fail("--erased-pages is for flash, but the {} symbols of this code are not made of bits; leave it out",
         code.q());
  }
  options.joint = arguments.has("--joint");
  if (options.joint && form.words() == 1 && !form.framing.is_layered())
    fail("--joint solves interleaved words together; give --interleave 2 or more");
  if (arguments.has("--joint-radius")) options.joint_radius = arguments.count("--joint-radius", 0, code.r());
  return options;
}

DecodeOutput chosen_output(const Arguments& arguments) {
  if (arguments.has("--json")) return DecodeOutput::json;
  if (arguments.has("--keep-parity")) return DecodeOutput::frames;
  if (!arguments.has("--check")) return DecodeOutput::messages;
  if (arguments.has("--output")) fail("--check writes no messages; leave out --output, or add --json");
  return DecodeOutput::nothing;
}

void suggest_causes(const Totals& totals, const StreamForm& form) {
  // Zeros decode under most layouts, and so does some of any noise.
  const bool most_failed =
      totals.uncorrectable > Totals::kListed && totals.uncorrectable > totals.clean + totals.corrected;
  if (totals.failed_as_text) {
    report("the input looks like text; if it is, add --format hex or dec");
  } else if (totals.wrong_marker > 0) {
    report(
        "{} had a wrong marker: the input may be inverted, have gaps, or have lost or gained bytes before "
        "the first; --search finds the frames wherever they are",
        plural(totals.wrong_marker / form.words(), "frame"));
  } else if (totals.unchecked > 0 && totals.clean + totals.corrected == 0) {
    report(
        "no frame had parity to check; is this a raw image, and does it start with a frame, or need --skip?");
  } else if (totals.failed_as_ones && totals.blank == 0) {
    report("some of those are nearly all ones; if this is flash, add --erased-pages");
  } else if (most_failed && !form.plain) {
    report("most {}s failed; is the layout right, and does the input start with a frame, or need --skip?",
           totals.noun);
  } else if (most_failed && totals.clean + totals.corrected == 0) {
    report("no word decoded; are the code, --format and --interleave those that encoded it?");
  }
}

void report_recurring(const RecurringError& found, const StreamForm& form) {
  const bool is_same = found.kind == RecurringError::Kind::same_error;
  report(
      "from frame {} on, {} of {} were corrected {} position {}{}. That is no noise but {}, so the data is "
      "probably wrong; if that place is truly faulty, add --stuck",
      found.first_frame + 1, found.corrected, found.frames,
      is_same ? "in the same way at" : "at the word's edge, in", found.position,
      form.words() > 1 ? fmt::format(" of word {}", found.word) : "",
      is_same ? "a wrong mask (xor) or offset" : "a wrong offset (see --skip)");
}

// Returns whether the data is right for all that they show.
bool report_bad_blocks(const DecodeJob& job, const StreamForm& form, bool is_quiet) {
  if (job.totals.bad == 0) return true;
  const bool writes_messages = job.wanted == DecodeOutput::messages;
  if (!job.chip) {
    report("the mark of a bad block is in {}; add block=PAGES to the code, to leave those blocks out",
           plural(job.totals.bad / form.words(), "page"));
    return !writes_messages;
  }
  if (!is_quiet || job.chip->has_too_many_bad()) report("{}", job.chip->bad_blocks(writes_messages));
  if (!job.chip->has_too_many_bad()) return true;
  report(
      "that leaves suspiciously little data; is the code right, and its place for the mark? bad=none keeps "
      "every block");
  return false;
}

int decode(const Arguments& arguments) {
  const NamedSpec named = named_spec(arguments);
  check_combinations(arguments);
  if (is_bit_stream(arguments, named, {"--search", "--bits"})) {
    for (const std::string_view option : {"--reread", "--report", "--plot"}) {
      if (arguments.has(option))
        fail("{} is for frames that lie in place, and not for a stream of bits", option);
    }
    const BitForm bits(arguments, named, arguments.has("--soft"));
    const StreamForm body(bits.framing.body(0), Format::raw);
    return receive(
        arguments, bits,
        {decoder_options(arguments, body), soft_options(arguments, body), chosen_output(arguments), {}});
  }
  StreamForm form(named, format_named(arguments.text("--format")));
  if (arguments.has("--marks"))
    fail("--marks is for a stream such as cd-circ; --list tells which of these frames failed");
  form.short_lines = arguments.has("--shortened");
  if (form.short_lines && form.format == Format::raw)
    fail("--shortened is for lines of text, so give --format hex or dec; in raw, shorten the code with n");
  if (form.short_lines && !form.framing.can_shorten())
    fail("--shortened is for plain words, and this code's layout fixes its frames; shorten the code with n");
  if (arguments.has("--skip") && form.format != Format::raw)
    fail("--skip counts raw bytes; in text, remove those lines or start them with #");
  const std::uint64_t skip = arguments.integer("--skip");
  DecodeJob job{
      decoder_options(arguments, form), soft_options(arguments, form), chosen_output(arguments), {}};
  if (!arguments.has("--stuck") && !form.framing.is_layered()) job.watch.emplace(form.framing);
  if (form.framing.block() > 1) job.chip.emplace(form.framing);
  for (const std::string_view option : {"--report", "--plot"}) {
    if (arguments.has(option) && !job.chip)
      fail("{} tells of a chip's erase blocks; add block=PAGES to the code", option);
  }
  const bool soft = job.soft.has_value();
  const DecodeOutput wanted = job.wanted;
  StreamRunner runner(
      arguments, form, soft ? Content::llrs : Content::words,
      form.format == Format::raw && (wanted == DecodeOutput::messages || wanted == DecodeOutput::frames),
      true);
  const auto open_beside = [&](std::string_view option) {
    return open_side_output(arguments, option, runner.source().input(), runner.other_inputs());
  };
  std::optional<Output> list = open_beside("--list");
  std::optional<Output> chip_json = open_beside("--report");
  std::optional<Output> chip_svg = open_beside("--plot");
  job.list.write_to(list ? &*list : nullptr);
  job.totals.noun = outcome_noun(form.framing);
  runner.skip(skip, wanted == DecodeOutput::frames && !soft);
  runner.run("decoding", [&] { return std::make_unique<StreamDecoder>(runner.source(), job); });

  const Totals& totals = job.totals;
  job.list.finish(totals.all());
  if (chip_json && job.chip) chip_json->write(job.chip->json());
  if (chip_svg && job.chip) chip_svg->write(job.chip->svg());
  for (std::optional<Output>* file : {&list, &chip_json, &chip_svg}) {
    if (*file) (*file)->commit();
  }
  const bool check = arguments.has("--check");
  if (!arguments.has("--quiet")) report("{}", totals.summary(check));
  suggest_causes(totals, form);
  const bool trusts_marks = report_bad_blocks(job, form, arguments.has("--quiet"));
  if (const std::optional<std::uint64_t> first = job.list.first_lost()) {
    report("{} with no marker, from frame {} on, lie among data, and so seem lost{}",
           plural(job.list.lost(), "frame"), *first + 1,
           wanted == DecodeOutput::messages ? "; they were written whole, which shifts what follows" : "");
  }
  const std::optional<RecurringError> recurring = job.watch ? job.watch->found() : std::nullopt;
  if (recurring) report_recurring(*recurring, form);
  if (totals.undecoded_bytes > 0) {
    report("the input ends {} into a frame of {}, which was {}", plural(totals.undecoded_bytes, "byte"),
           form.bytes(soft ? Content::llrs : Content::words),
           wanted == DecodeOutput::frames && !soft ? "copied as it is" : "left out");
  }
  if (soft && totals.clean > 0 && !totals.negative_llr) {
    report(
        "no LLR was negative, so every bit was read as 0; --soft takes signed LLRs, not bits, and in raw "
        "low byte first");
  }
  const bool is_checked = totals.unchecked == 0 || totals.clean + totals.corrected > 0;
  const bool is_sound = is_checked && trusts_marks && job.list.lost() == 0 && totals.uncorrectable == 0 &&
                        totals.undecoded_bytes == 0 && !recurring;
  return is_sound && !(check && totals.corrected > 0) ? kSuccess : kDamaged;
}

}  // namespace

Command decode_command() {
  std::vector<Option> options = stream_options();
  std::ranges::move(search_options(), std::back_inserter(options));
  std::ranges::move(chip_report_options(), std::back_inserter(options));
  options.insert(
      options.end(),
      {bits_option(),
       erasures_option(),
       erasure_bitmap_option(),
       reread_option(),
       {.name = "--list",
        .value = "FILE",
        .help = "Write the numbers of all the frames that fail, from 0 and one a line",
        .completion = Completion::file},
       {.name = "--marks",
        .value = "FILE",
        .help = "For a stream such as cd-circ: write a byte for each byte of its messages, ff where that may "
                "be wrong",
        .completion = Completion::file},
       solver_option(),
       {.name = "--radius",
        .value = "E",
        .help =
            "Make wrong corrections rarer, by correcting at most E errors a word; the code's t by default"},
       {.name = "--shortened",
        .help = "Accept short lines of text, as words whose leading zeros are left out"},
       {.name = "--keep-parity", .help = "Write the whole frames, repaired, in place of their messages"},
       {.name = "--skip",
        .value = "BYTES",
        .help = "Pass over a header of so many bytes; --keep-parity copies it to the output",
        .default_value = "0"},
       {.name = "--check",
        .help = "Only look for damage: write no messages, and exit with 1 if there is any"},
       {.name = "--erased-pages",
        .help = "For flash dumps: count a word that is nearly all ones as erased, and not as damaged"},
       {.name = "--stuck",
        .help = "Accept that word after word is corrected in one place, as with a stuck bit. Otherwise that "
                "fails, since a wrong mask or offset looks the same"},
       {.name = "--joint", .help = "Correct longer bursts, by decoding a frame's interleaved words together"},
       {.name = "--joint-radius",
        .value = "E",
        .help = "Make wrong corrections by --joint rarer, by correcting at most E positions in each word"},
       {.name = "--soft",
        .help = "Correct more errors by using the receiver's confidence in each bit. The input is a "
                "log-likelihood ratio for each, positive for 0: floats in raw, decimals in text"},
       {.name = "--method",
        .help = "How --soft searches for the likeliest word; auto takes the best for the code",
        .choices = {"auto", "chase", "gmd", "osd", "trials", "turbo"},
        .default_value = "auto"},
       {.name = "--effort",
        .value = "N",
        .help = "How hard --soft tries: each step of N doubles the most work on a word; 8 by default"},
       {.name = "--accept-noise",
        .value = "P",
        .help = "Let --soft take this share of pure noise for a word; 1 loses the fewest words, and needs a "
                "checksum. By default it is twice what hard decoding takes, or 0.001 if that is more"},
       {.name = "--threshold",
        .value = "T",
        .help = "In place of that default, refuse an answer of --soft if the log-likelihood ratios that it "
                "contradicts add up to more than T times the mean"},
       {.name = "--min-margin",
        .value = "M",
        .help = "Make wrong answers of --soft rarer: refuse one that beats the runner-up by less than M"},
       {.name = "--json", .help = "Print each word's status, codeword and changed positions, one a line"}});
  return {
      .name = "decode",
      .summary = "Correct a stream and write its messages",
      .description =
          "It corrects each word, which is a message and its parity, and writes the message. A word "
          "with e wrong symbols and f erased ones is corrected if 2e + f is within the limit that "
          "'alternant codes CODE' gives. An uncorrectable word is reported and its message passes "
          "through as received, so the output stays aligned with the input; the exit status is then "
          "1.\n"
          "In hex and dec, each line holds one whole word, or with --interleave one frame, and ? "
          "marks an erased symbol: one that is known to be lost. Commas, 0x, brackets and comments "
          "are allowed.\n"
          "With --search the input is a demodulator's bits, in which frames may start anywhere. --json then "
          "tells of each frame: its offset, polarity, marker errors and corrections. The exit status is 1 if "
          "a frame is there but fails, or if none is found.",
      .options = std::move(options),
      .examples =
          {{"Decode a file", "alternant decode -c ccsds-255-223 photo.rs -o copy.jpg"},
           {"See what was wrong with one word",
            "echo '1 0 ? 1 0 1 1 1 0 0 0 1 0 1 1' | alternant decode -c qr-format-15-5 --format dec --json"},
           {"Find the frames in a satellite's bits",
            "alternant decode -c ax100 --search --bits unpacked --format hex pass.u8"},
           {"Get the data of a flash dump",
            "alternant decode -c gpmi:page=2048,spare=64,t=8,block=64 dump.bin -o data.bin"},
           {"Correct long bursts",
            "alternant decode -c ccsds-255-223 --interleave 5 --joint pass.rs -o pass.bin"},
           {"Correct two errors with a code for one",
            "echo '4 -1 4 4 -1 4 4' | alternant decode -c bch:n=7,k=4 --soft --format dec"},
           {"Check a file on every core", "alternant decode -c ccsds-255-223 --check --threads 0 photo.rs"}},
      .run = decode};
}

}  // namespace alternant::tool
