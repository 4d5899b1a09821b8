// alternant decode: corrects a stream and strips its parity.
#include "stream/decoding.hpp"
#include "support/message.hpp"

namespace alternant::tool {
namespace {

DecoderOptions decoder_options(const Arguments& arguments, const Code& code) {
  DecoderOptions options{.solver = chosen_solver(arguments), .detect_erased = arguments.has("--erased")};
  if (arguments.has("--radius")) options.radius = arguments.integer("--radius", 0, code.t());
  if (options.detect_erased && code.q() != 2) {
    fail("--erased is for binary codes on flash, but this code has ", code.q(), " symbols; leave it out");
  }
  return options;
}

Product chosen_product(const Arguments& arguments) {
  if (arguments.has("--json")) return Product::json;
  if (!arguments.has("--check")) return Product::messages;
  if (arguments.has("--output")) fail("--check writes no messages; leave out --output, or add --json");
  return Product::nothing;
}

int decode(const Arguments& arguments) {
  const Layout layout(arguments);
  const DecoderOptions options = decoder_options(arguments, layout.code);
  const Product product = chosen_product(arguments);
  Pipeline pipeline(arguments, layout, Content::words,
                    layout.format == Format::raw && product == Product::messages);
  Tally tally;
  pipeline.run("decoding",
               [&] { return std::make_unique<Decoding>(pipeline.source(), options, product, tally); });

  const bool check = arguments.has("--check");
  if (!arguments.has("--quiet")) report(tally.summary(check));
  if (tally.uncorrectable > Tally::kListed && tally.clean + tally.corrected == 0) {
    report("no word decoded; are the code, --format and --interleave those that encoded it?");
  }
  return tally.uncorrectable > 0 || (check && tally.corrected > 0) ? kDamaged : kSuccess;
}

}  // namespace

Command decode_command() {
  std::vector<Option> options = stream_options();
  options.insert(
      options.end(),
      {solver_option(),
       {.name = "--radius",
        .value = "E",
        .help = "Correct at most E errors a word, to make miscorrection rarer; t by default"},
       {.name = "--check", .help = "Write no messages, and exit with 1 unless every word is a codeword"},
       {.name = "--erased",
        .help = "Take an uncorrectable binary word that is nearly all ones as an erased flash page"},
       {.name = "--json", .help = "Print each word's status, codeword and changed positions, one a line"}});
  return {
      .name = "decode",
      .summary = "Correct a stream and write its messages",
      .description =
          "A word with e errors and f erasures is corrected if 2e + f is at most r. An uncorrectable word is "
          "reported and its message passes through as received, so the output stays aligned with the input; "
          "the exit status is then 1.\n"
          "In hex and dec, each line holds one whole word, or with --interleave one frame, and ? marks an "
          "erasure. Commas, 0x, brackets and comments are allowed.",
      .options = std::move(options),
      .examples =
          {{"Decode a file", "alternant decode -c ccsds-255-223 photo.rs -o copy.jpg"},
           {"See what was wrong with one word",
            "echo '1 0 ? 1 0 1 1 1 0 0 0 1 0 1 1' | alternant decode -c qr-format-15-5 --format dec --json"},
           {"Check a file on every core", "alternant decode -c ccsds-255-223 --check --threads 0 photo.rs"}},
      .run = decode};
}

}  // namespace alternant::tool
