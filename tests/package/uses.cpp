// The programs that check-linking links. USE names one of the functions below.
#include <alternant/alternant.hpp>
#include <alternant/synthesis/synthesize.hpp>

#include <vector>

namespace {

using alternant::Code;
using alternant::Decoder;
using Bytes = std::vector<std::uint8_t>;

Bytes damaged_zeros(const Code& code) {
  Bytes word(code.word_bytes());
  word[7] = 1;
  return word;
}

bool corrects(const Code& code) {
  Bytes word = damaged_zeros(code);
  return Decoder(code).decode(word).ok() && ok(code.encode(word)) && word == Bytes(word.size());
}

Code typed() { return Code(alternant::ReedSolomon{.n = 255, .k = 223}); }

[[maybe_unused]] bool bytes() { return corrects(typed()); }

[[maybe_unused]] bool binary() {
  return corrects(Code(alternant::Bch{.k = 4096, .t = 8, .field = {.m = 13}}));
}

[[maybe_unused]] bool batches() {
  const Code code = typed();
  Bytes word = damaged_zeros(code);
  return Decoder(code).decode_many(word, word.size()).corrected == 1;
}

[[maybe_unused]] bool frames() {
  const alternant::Framing framing(typed());
  Bytes frame = damaged_zeros(framing.code());
  return alternant::FrameDecoder(framing).decode(frame).corrected == 1;
}

[[maybe_unused]] bool spec() { return corrects(Code("ccsds-255-223")); }

[[maybe_unused]] bool everything() {
  const alternant::GaloisField field(2, 1);
  const std::vector<alternant::Element> terms{1, 0, 1, 1, 0, 1};
  return spec() && batches() && alternant::synthesize(field, terms).minimal.degree() == 2;
}

}  // namespace

int main() { return USE() ? 0 : 1; }
