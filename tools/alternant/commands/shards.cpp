// alternant shards: encodes, verifies and repairs files that each hold one shard of a code.
#include "common/named_code.hpp"
#include "common/options.hpp"
#include "shards/report.hpp"
#include "stream/form.hpp"

namespace alternant::tool {
namespace {

int shards(const Arguments& arguments) {
  using Kind = Verdict::Kind;
  const std::string& action = arguments.text("ACTION");
  const bool force = arguments.has("--force");
  if (force && action == "verify") fail("verify writes nothing; leave out --force");
  const auto [code, layout] = named_spec(arguments.text("--code"));
  if (!layout.is_plain() || layout.product)
    fail("this code has a layout of frames, which shards do not; name a plain code");
  ShardSet set(code, arguments.all("FILE"), arguments.integer("--skip"),
               action == "encode" ? code.k() : code.n());

  Survey survey;
  Verdict verdict{Kind::encoded};
  std::vector<WrittenShard> written;
  if (action == "encode") {
    written = write_parity(set, force);
  } else {
    survey = survey_shards(set, "checking");
    verdict = judge_shards(set, survey);
  }
  if (action == "repair" &&
      (verdict.kind == Kind::repairable || (force && verdict.kind == Kind::unconfirmed))) {
    written = rewrite_bad(set, verdict);
    verdict.kind = Kind::repaired;
  }

  const ShardReport result{set, survey, verdict, written};
  const bool is_sound = verdict.kind == Kind::intact || !written.empty();
  if (arguments.has("--json")) {
    result.print_json();
  } else if (!is_sound || !arguments.has("--quiet")) {
    result.print_lines();
    report("{}{}", action == "repair" && !is_sound ? "nothing was changed: " : "", result.summary());
  }
  result.warn_of_headers();
  return is_sound ? kSuccess : kDamaged;
}

}  // namespace

Command shards_command() {
  Option code = code_option();
  code.help = "The shards' code, such as fft:n=14,k=10 for 10 files of data and 4 of parity";
  Option force = force_option();
  force.help = "Let encode replace parity files, and repair do what it cannot confirm";
  return {.name = "shards",
          .summary = "Encode, verify or repair files that are the shards of a code",
          .description =
              "Shards are n files of one length, k of data and the rest of parity, from any k of which "
              "the others can be rebuilt.\n"
              "encode writes the parity files from the data files. verify writes nothing, and lists the "
              "bad files and bytes; its exit status is 1 for any damage. repair rebuilds files that are "
              "missing, short or unreadable, corrects those that are silently wrong, and keeps what it "
              "replaces as FILE.damaged.\n"
              "repair changes nothing if any part is beyond repair, or if the code or the order seems "
              "wrong. If it is killed or fills the disk, each file is as it was or fully repaired.",
          .options = {{.name = "ACTION",
                       .help = "encode, verify or repair",
                       .choices = {"encode", "verify", "repair"},
                       .required = true},
                      {.name = "FILE",
                       .help = "All n files in order, data and then parity, even those that are missing",
                       .completion = Completion::file,
                       .required = true,
                       .repeated = true},
                      code,
                      {.name = "--skip",
                       .value = "BYTES",
                       .help = "Every file starts with a header of so many bytes, which is left alone",
                       .default_value = "0"},
                      force,
                      json_option(),
                      quiet_option()},
          .examples = {{"Add two parity files to four of data",
                        "alternant shards encode -c fft:n=6,k=4 d0 d1 d2 d3 p0 p1"},
                       {"Rebuild or correct any of them",
                        "alternant shards repair -c fft:n=6,k=4 d0 d1 d2 d3 p0 p1"}},
          .run = shards};
}

}  // namespace alternant::tool
