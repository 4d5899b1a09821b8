// encode, corrupt and decode.
#include "sandbox.hpp"

#include <alternant/code.hpp>

#include <algorithm>
#include <bit>

namespace alternant::tool {
namespace {

/// Their last positions are not independent, so the message is not their first k symbols.
const std::string kScatteredBinary =
    "alternant:m=5,q=2,r=2,support=20:21:22:23:24:25:26:27:28:29:30:31:16:17:18:19:0:1:2:3:4:5:6:7:8:9:10:11:"
    "12:13:14:15";

class Stream : public Sandbox {
 protected:
  /// Encodes, puts t errors in every word, and decodes.
  void expect_round_trip(const std::string& code, std::size_t depth, std::size_t length) const {
    const std::string data = random_bytes(length, length);
    const std::string options = fmt::format(" -c {} --interleave {}", code, depth);
    const Ran ran =
        run(fmt::format("alternant encode -q{0} | alternant corrupt -q --errors {1}{0} | alternant decode{0}",
                        options, Code(code).t()),
            data);
    EXPECT_TRUE(ran.status == 0 && ran.out == data) << options << ", " << length << " bytes: " << ran.err;
    EXPECT_TRUE(contains(ran.err, ": 0 clean")) << options;
  }
};
using Threads = Sandbox;
using Corrupt = Sandbox;

TEST_F(Stream, RawRoundTripsAreExactAtAnyLength) {
  ASSERT_FALSE(Code(kScatteredBinary).message_positions().empty());
  for (const std::string& code : std::vector<std::string>{
           "ccsds-255-223", "rs:n=7,k=2", "rs:m=16,n=30,k=20", "pocsag-31-21", "bch:m=7,t=3,k=70,bits=lsb",
           "linux-bch:m=6,t=5,k=32", "goppa:m=7,n=101,t=3,seed=1", kScatteredBinary}) {
    const Code built(code);
    const std::size_t step = built.symbol_bytes();
    const std::size_t message = built.q() == 2 ? built.k() / 8 : built.message_bytes();
    for (const std::size_t depth : {1, 3}) {
      for (const std::size_t length : {std::size_t{0}, step, depth * message, 71 * depth * message - step}) {
        expect_round_trip(code, depth, length);
      }
    }
  }
}

TEST_F(Stream, AShortFrameIsTheLibrarys) {
  for (const std::string code : {"rs:n=10,k=6", "bch:m=6,t=2,k=48"}) {
    for (const std::size_t length : {1, 4, 11}) {
      const std::string data = random_bytes(length);
      std::string frame = data + std::string(3 * Code(code).parity_bytes(), '\0');
      ASSERT_EQ(Code(code).encode_interleaved(frame, frame.size(), 3), Status::clean);
      EXPECT_EQ(output("alternant encode --interleave 3 -c " + code, data), frame);
    }
  }
}

TEST_F(Stream, HexIsRawWrittenOut) {
  for (const std::string code : {"rs:n=10,k=2", "bch:m=5,t=3,k=16", "bch:m=5,t=3,k=16,bits=lsb",
                                 "bch:m=5,t=3,k=16,mask=nand", "linux-bch:m=6,t=5,k=16,mask=nand,bits=lsb"}) {
    const std::string encode = "alternant encode --interleave 2 -c " + code;
    EXPECT_EQ(output("printf ' '; " + encode + " --format hex", "61 62 63 64"),
              output(encode + " | od -An -v -tx1 -w99", "abcd"));
  }
}

TEST_F(Stream, AShortLineMayBeAShortenedWord) {
  // Each word is that of the code with a smaller k, and loses one symbol on the way.
  for (const auto& [code, k, format, message] :
       {std::tuple{"rs:m=8,n=40,k=36", "rs:m=8,n=7,k=3", "hex", "79 9a df\n"},
        {"bch:m=6,t=2", "bch:m=6,t=2,k=16", "hex", "79 9a\n"},
        {"bch:m=6,t=2,mask=nand", "bch:m=6,t=2,mask=nand,k=16", "hex", "79 9a\n"},
        {"bch:m=6,t=2,mask=nand", "bch:m=6,t=2,mask=nand,k=5", "dec", "1 0 1 1 0\n"}}) {
    const std::string options = fmt::format(" --format {} -c ", format);
    EXPECT_EQ(output(fmt::format("alternant encode{0}{1} | alternant corrupt --errors 1{0}{1} | alternant "
                                 "decode --shortened{0}{2}",
                                 options, k, code),
                     message),
              message)
        << code;
  }
  const std::string decode = "alternant decode -c rs:n=40,k=36 --format dec";
  expect_refusal(decode, "--shortened", "0 0 0 0 0");
  expect_refusal(decode + " --shortened", "its 4 of parity and a message", "0 0 0 0");
  expect_refusal(decode + " --shortened", "field 3 is empty", "0\t0\t\t0\t0\t0");
  expect_refusal("alternant decode -c rs:n=40,k=36 --shortened", "--format hex or dec");
}

TEST_F(Stream, WarnsOfACodeThatMayNotBeTheOneMeant) {
  EXPECT_TRUE(
      contains(run("alternant decode -q -c rs:n=7,k=5 --format dec", "2 3 5 2 0 1 4").err, "add m=3"));
  EXPECT_TRUE(contains(run("alternant codes bch:g=0x4377,n=67,poly=0x83").err, "poly=0x89"));
  EXPECT_EQ(run("alternant codes rs:m=8,n=7,k=5").err, "");
}

TEST_F(Stream, LlrsAreReadAtAnyScale) {
  const std::string decode = "alternant decode -c bch:n=7,k=4 --soft --format dec";
  for (const std::string_view e : {"e300 ", "e38 ", "e-44 ", "e-60 ", "e-310 "})
    EXPECT_EQ(output(decode, fmt::format("4{0}-1{0}4{0}4{0}-1{0}4{0}4{0}", e)), "0 0 0 0\n") << e;
  EXPECT_EQ(output(decode, "1e300 -1e-200 1e300 1e300 -1e-200 1e300 4e-200"), "0 0 0 0\n");
  expect_refusal(decode, "range of a double", "1e999 1 1 1 1 1 1");
}

TEST_F(Stream, TextRoundTripsWithErasures) {
  const std::string messages = "1 2 3 4 5 6\n928 0 7 0 0 1\n";
  const std::string options = " -c pdf417:n=11,k=3 --format dec --interleave 2";
  const Ran ran = run("alternant encode -q" + options + " | alternant corrupt -q --errors 2 --erasures 4" +
                          options + " | alternant decode" + options,
                      messages);
  EXPECT_EQ(ran.out, messages);
  EXPECT_EQ(ran.err, "alternant: 4 words: 0 clean, 4 corrected (24 symbols), 0 uncorrectable\n");
}

TEST_F(Stream, LinesOfOnlySeparatorsAreSkipped) {
  EXPECT_EQ(output("alternant decode -c rs:n=3,k=1 --format dec", "[\n [0, 0, 1],\n,,\n [0, ?, 0]\n]\n"),
            "0\n0\n");
}

TEST_F(Stream, JsonCountsSymbolsAndEveryErasure) {
  // The format information of a QR code with level M and mask 5, before its XOR.
  const Ran ran = run("alternant decode -c qr-format-15-5 --format dec --json",
                      "001010011011100\n?01010011011100\n101010011011101\n???????11011100\n");
  const std::string word = R"("codeword":[0,0,1,0,1,0,0,1,1,0,1,1,1,0,0],"positions":)";
  EXPECT_EQ(ran.out, fmt::format(R"({{"status":"clean",{0}[]}}
{{"status":"corrected",{0}[0]}}
{{"status":"corrected",{0}[0,14]}}
{{"status":"uncorrectable","codeword":[null,null,null,null,null,null,null,1,1,0,1,1,1,0,0],"positions":[]}}
)",
                                 word));
  EXPECT_EQ(ran.status, 1);
  EXPECT_TRUE(contains(ran.err, "word 4 (at line 4) is uncorrectable"));
  EXPECT_EQ(output("alternant decode -c qr-format-15-5 --format hex --json", "e4 37 3f"),
            fmt::format("{{\"status\":\"corrected\",{}[4]}}\n", word));
}

TEST_F(Stream, AnUncorrectableWordPassesThrough) {
  std::string data = random_bytes(188 * 3);
  std::string sent = output("alternant encode -c dvb-204-188", data);
  for (std::size_t j = 0; j < 20; ++j) sent[204 + j] = data[188 + j] = 'x';
  sent[500] ^= 1;
  const Ran ran = run("alternant decode -c dvb-204-188", sent);
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.out, data);
  EXPECT_EQ(ran.err,
            "alternant: word 2 (at byte 204) is uncorrectable\n"
            "alternant: 3 words: 1 clean, 1 corrected (1 symbol), 1 uncorrectable\n");
  EXPECT_EQ(run("alternant decode -c rs:n=4,k=2 --format hex", "? 01 ? ?").out, "?? 01\n");
}

TEST_F(Stream, ACorrectionInTheOmittedSymbolsIsRefused) {
  // A codeword whose only omitted one is the lowest of the symbols that a one-byte raw message leaves out.
  const Code code(kScatteredBinary);
  const std::size_t omitted = code.k() - 8;
  std::vector<Element> symbols(code.n());
  symbols[code.message_positions()[omitted - 1]] = 1;
  std::string word(code.word_bytes(), '\0');
  ASSERT_TRUE(ok(code.pack(symbols, word)) && ok(code.encode(word)) && ok(code.unpack(word, symbols)));
  for (std::size_t i = omitted; i-- > 0;) symbols.erase(symbols.begin() + code.message_positions()[i]);
  std::string sent(1 + code.parity_bytes(), '\0');
  for (std::size_t i = 0; i < symbols.size(); ++i)
    sent[i / 8] = static_cast<char>(sent[i / 8] | symbols[i] << (7 - i % 8));
  EXPECT_EQ(run("alternant decode -c " + kScatteredBinary, sent).status, 1);
}

TEST_F(Stream, RadiusAndCheck) {
  output(
      "alternant encode -c dvb-204-188 -o sent && alternant corrupt -c dvb-204-188 --errors 3 sent -o noisy",
      "data");
  EXPECT_EQ(output("alternant decode -c dvb-204-188 --check sent"), "");
  const Ran checked = run("alternant decode -c dvb-204-188 --check noisy");
  EXPECT_EQ(checked.status, 1);
  EXPECT_TRUE(contains(checked.err, "1 correctable"));
  EXPECT_EQ(run("alternant decode -c dvb-204-188 --radius 2 noisy").status, 1);
  for (const std::string solver : {"bm", "lee", "euclid"}) {
    EXPECT_EQ(output("alternant decode -c dvb-204-188 --radius 3 noisy --solver " + solver), "data");
  }
}

TEST_F(Stream, ErasedPagesReadAsOnes) {
  // Two whole pages and a short one.
  std::string pages(525 * 2 + 113, '\xff');
  pages[3] = pages[600] = pages[1060] = '\xfe';
  const std::string decode = "alternant decode -c linux-bch:m=13,t=8,k=4096";
  EXPECT_EQ(run(decode, pages).status, 1);
  const Ran ran = run(decode + " --erased-pages", pages);
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.out, std::string(512 * 2 + 100, '\xff'));
  EXPECT_TRUE(contains(ran.err, "0 uncorrectable, 3 erased"));
  EXPECT_TRUE(
      contains(output(decode + " --erased-pages --json | cut -c 1-19", pages), R"({"status":"erased",)"));
}

TEST_F(Stream, BytesThatAreNoSymbolsAreRefused) {
  expect_refusal("alternant encode -c p25-24-12", "byte 13: the value 64",
                 std::string(13, '\1') + "@0123456789");
  expect_refusal("alternant decode -c p25-24-12", "byte 25: the value 64",
                 std::string(25, '\0') + std::string(23, '@'));
  expect_refusal("alternant encode -c rs:m=16,n=30,k=20", "odd number of bytes", "abc");
  expect_refusal("alternant decode -c dvb-204-188", "too short", std::string(204 + 16, '\0'));
  expect_refusal("alternant decode -c rs:m=8,n=3,k=1 --format dec", "line 3: 2 symbols", "0 0 0\n\n0 0\n");
  expect_refusal("yes 0 | tr -d '\\n' | alternant decode -c dvb-204-188 --format hex", "limit of 1.0 MiB");
}

TEST_F(Stream, MemoryDoesNotGrowWithTheInput) {
  output("truncate -s 100M zeros");
  EXPECT_EQ(output(memory_limit(48) + "alternant decode -c rs:n=255,k=223 zeros --check"), "");
  EXPECT_EQ(output(memory_limit(48) + "cat zeros | alternant encode -c rs:n=255,k=250 | wc -c"),
            "106954755\n");
}

TEST_F(Stream, ALongCodeOverASubfieldKeepsToTheMemoryLimit) {
  const std::string message(100'000, '\3');
  const std::string code = " -c bch:m=16,q=4,t=80";
  EXPECT_TRUE(output(memory_limit(48) + "alternant encode" + code + " | alternant decode" + code, message) ==
              message);
}

TEST_F(Stream, StartsWhereStandardInputStands) {
  const std::string data = random_bytes(600000);
  save("file", "head" + output("alternant encode -c dvb-204-188", data));
  EXPECT_TRUE(output("{ dd bs=4 count=1 of=/dev/null; alternant decode -c dvb-204-188; } <file") == data);
}

TEST_F(Threads, ALivePipeGetsEachWordAsItCompletes) {
  const auto converse = [&](std::string_view options, std::string_view sent, std::size_t answer_bytes) {
    return output(
        fmt::format("rm -f to from; mkfifo to from; alternant decode -c rs:n=3,k=1 {} <to >from & exec 3>to "
                    "4<from; for turn in 1 2; do printf '{}' >&3; timeout 10 head -c {} <&4; done; exec "
                    "3>&-; cat <&4 >/dev/null; wait",
                    options, sent, answer_bytes));
  };
  for (const std::string threads : {"--threads 1", "--threads 3"}) {
    EXPECT_EQ(converse(threads, "\\0\\0\\0\\0", 1), std::string(2, '\0'));
    EXPECT_EQ(converse(threads + " --format dec", "0 0 7\\r\\n# more to come\\r\\n", 2), "0\n0\n");
  }
}

TEST_F(Threads, AnErrorDoesNotWaitForMoreInput) {
  expect_refusal(
      "mkfifo to; exec 3<>to; echo z >&3; timeout 10 alternant decode -c rs:m=8,n=3,k=1 --format dec "
      "--threads 3 "
      "to",
      "'z'");
}

TEST_F(Threads, ChangeNothing) {
  save("data", random_bytes(1000000));
  const auto chain = [&](std::string_view options) {
    return run(
        fmt::format("set -e; o='-c dvb-204-188 {}'; alternant encode $o data >sent; alternant corrupt $o "
                    "--ber 0.002 sent >noisy; alternant decode $o noisy",
                    options));
  };
  const Ran one = chain("--threads 1");
  const std::string noisy = load("noisy");
  const Ran four = chain("--threads 4");
  EXPECT_EQ(four.status, 1);
  EXPECT_TRUE(four.out == one.out);
  EXPECT_EQ(four.err, one.err);
  EXPECT_TRUE(holds("noisy", noisy)) << "decoding wrote to its input";
  EXPECT_TRUE(run("cat noisy | alternant decode -c dvb-204-188 --threads 4").out == one.out);
}

TEST_F(Corrupt, DoesExactlyWhatItIsTold) {
  const std::string zeros(204 * 1000, '\0');
  const auto changed = [](std::string_view bytes) { return bytes.size() - std::ranges::count(bytes, '\0'); };
  const std::string errors = output("alternant corrupt -c dvb-204-188 --errors 9", zeros);
  const std::string bursts = output("alternant corrupt --burst 30 --every 204", zeros);
  const std::string framed = output("alternant corrupt --burst 30 -c dvb-204-188", zeros);
  for (std::size_t start = 0; start < zeros.size(); start += 204) {
    ASSERT_EQ(changed(errors.substr(start, 204)), 9);
    for (const std::string& word : {bursts.substr(start, 204), framed.substr(start, 204)}) {
      ASSERT_EQ(changed(word), 30);
      ASSERT_EQ(word.find_last_not_of('\0') - word.find_first_not_of('\0'), 29);
    }
  }
  EXPECT_EQ(changed(output("alternant corrupt --burst 150000", zeros)), 150000);
  for (const std::string code : {"", " -c dvb-204-188"}) {
    int flips = 0;
    for (const unsigned char byte : output("alternant corrupt --ber 0.01" + code, zeros))
      flips += std::popcount(byte);
    EXPECT_NEAR(flips, 16320, 5 * 127);
    EXPECT_EQ(output("alternant corrupt --ber 1" + code, std::string(204, '\0')), std::string(204, '\xff'));
  }
}

TEST_F(Corrupt, DependsOnTheSeedAlone) {
  const std::string data = random_bytes(300000);
  const std::string corrupt = "alternant corrupt --ber 1e-3 --burst 900 --every 1000 --seed ";
  const std::string damaged = output(corrupt + "5", data);
  EXPECT_TRUE(output("dd bs=777 | " + corrupt + "5", data) == damaged);
  EXPECT_FALSE(output(corrupt + "6", data) == damaged);
}

}  // namespace
}  // namespace alternant::tool
