// alternant shards: encodes, verifies, repairs and joins files that each hold one shard of a code.
#include "common/named_code.hpp"
#include "common/options.hpp"
#include "shards/encoding.hpp"
#include "shards/repairing.hpp"
#include "stream/form.hpp"

namespace alternant::tool {
namespace {

ShardRequest shard_request(const Arguments& arguments) {
  ShardRequest request{.paths = arguments.all("FILE")};
  if (request.paths.empty() && !arguments.has("--split"))
    fail("shards needs FILE; name all the shards, or their record");
  if (arguments.has("--skip")) request.skip = arguments.integer("--skip");
  if (!arguments.has("--code")) return request;
  const auto [code, layout, whole] = named_spec(arguments.text("--code"));
  if (whole || !layout.is_plain() || layout.product)
    fail("this code has a layout of frames, which shards do not; name a plain code");
  request.code = code;
  return request;
}

ShardReport run_action(const std::string& action, const Arguments& arguments) {
  const bool force = arguments.has("--force");
  if (force && action == "verify") fail("verify writes nothing; leave out --force");
  if (arguments.has("--split") && action != "encode") fail("only encode takes --split");
  if (arguments.has("--output") != (action == "join"))
    fail("join needs --output, and no other action takes it");
  const ShardRequest request = shard_request(arguments);
  if (action == "verify") return verify_shards(request);
  if (action == "repair") return repair_shards(request, force);
  if (action == "join") return join_shards(request, arguments.text("--output"), force);
  if (!request.code) fail("encode needs --code, such as fft:n=6,k=4");
  return arguments.has("--split") ? encode_split(*request.code, request, arguments.text("--split"), force)
                                  : encode_files(*request.code, request, force);
}

int shards(const Arguments& arguments) {
  const std::string& action = arguments.text("ACTION");
  const ShardReport result = run_action(action, arguments);
  if (arguments.has("--json")) {
    result.print_json();
  } else if (!result.succeeded() || !arguments.has("--quiet")) {
    result.print_lines();
    const bool held_back =
        action != "verify" && !result.succeeded() && result.verdict.kind != Verdict::Kind::repaired;
    report("{}{}", held_back ? "nothing was changed: " : "", result.summary());
  }
  result.warn_of_headers();
  return result.succeeded() ? kSuccess : kDamaged;
}

}  // namespace

Command shards_command() {
  Option code = code_option();
  code.help =
      "The shards' code, such as fft:n=14,k=10 for 10 files of data and 4 of parity; the record's by default";
  code.required = false;
  Option output = output_option();
  output.help = "The file that join writes";
  Option force = force_option();
  force.help = "Let encode and join replace files, and repair do what it cannot prove";
  return {
      .name = "shards",
      .summary = "Encode, verify, repair or join files that are the shards of a code",
      .description =
          "Shards are n files, k of data and the rest of parity, from any k of which the others can be "
          "rebuilt.\n"
          "encode writes the parity files, and beside some shards a record of the code, the order, the "
          "lengths and hashes, as .NAME.shards. verify writes nothing, and lists the bad files and bytes; "
          "its "
          "exit status is 1 for any damage. repair rebuilds what is missing or unreadable, corrects what is "
          "silently wrong, and keeps what it replaces as FILE.damaged. join writes the data as one file.\n"
          "The record proves every repair. Without one, replacing a file takes --force. repair changes "
          "nothing "
          "if any part is beyond repair. If it is killed or fills the disk, each file is as it was or fully "
          "repaired.",
      .options =
          {{.name = "ACTION",
            .help = "encode, verify, repair or join",
            .choices = {"encode", "verify", "repair", "join"},
            .required = true},
           {.name = "FILE",
            .help =
                "All n files in order, data and then parity, even those that are missing; or their record",
            .completion = Completion::file,
            .repeated = true},
           code,
           {.name = "--split",
            .value = "WHOLE",
            .help = "Let encode cut this file into the shards, which by default are WHOLE.0 and so on",
            .completion = Completion::file},
           output,
           {.name = "--skip",
            .value = "BYTES",
            .help = "Every file starts with a header of so many bytes, which is left alone"},
           force,
           json_option(),
           quiet_option()},
      .examples = {{"Add two parity files to four of data",
                    "alternant shards encode -c fft:n=6,k=4 d0 d1 d2 d3 p0 p1"},
                   {"Rebuild or correct any of them", "alternant shards repair d0 d1 d2 d3 p0 p1"},
                   {"Cut one file into six shards",
                    "alternant shards encode -c fft:n=6,k=4 --split backup.tar"},
                   {"Join any four of them", "alternant shards join backup.tar.shards -o joined.tar"}},
      .run = shards};
}

}  // namespace alternant::tool
