// Help, mistakes, output files, terminals, and the codes and bench subcommands.
#include "command.hpp"
#include "sandbox.hpp"
#include "system/posix/native.hpp"

#include <fcntl.h>

#include <array>
#include <cstdlib>

namespace alternant::tool {
namespace {

using Usage = Sandbox;
using Files = Sandbox;
using Codes = Sandbox;

TEST_F(Usage, EveryCommandIsInTheHelpTheManualAndTheCompletions) {
  const std::string overview = output("alternant --help");
  const std::string manual = output("tr -d '\\\\' <'" REFERENCE_FOLDER "/alternant.1'");
  const std::string zsh = output("cat '" REFERENCE_FOLDER "/_alternant'");
  const std::string fish = output("cat '" REFERENCE_FOLDER "/alternant.fish'");
  for (const Command& command : commands()) {
    EXPECT_TRUE(contains(overview, fmt::format("  {} ", command.name)));
    ASSERT_FALSE(command.examples.empty()) << command.name;
    const std::string help = output(fmt::format("alternant {} -h", command.name));
    EXPECT_TRUE(contains(help, command.examples.back().line));
    EXPECT_TRUE(contains(manual, fmt::format(".SS {}", command.name)));
    for (const Option& option : command.options) {
      for (const std::string& text : {help, manual, zsh}) EXPECT_TRUE(contains(text, option.name));
      EXPECT_TRUE(option.positional() ||
                  contains(fish, fmt::format("{}' -l {}", command.name, option.name.substr(2))));
    }
  }
}

TEST_F(Usage, BashCompletes) {
  const auto offers = [&](std::string_view words) {
    return output(
        fmt::format(R"(bash -c '. "{}/alternant.bash"; COMP_WORDS=(alternant {}); )"
                    R"(COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _alternant; echo "${{COMPREPLY[*]}}"')",
                    REFERENCE_FOLDER, words));
  };
  save("some file", "");
  EXPECT_EQ(offers("enc"), "encode\n");
  EXPECT_EQ(offers("decode --solv"), "--solver\n");
  EXPECT_EQ(offers("decode --solver e"), "euclid\n");
  EXPECT_EQ(offers("decode -c dvb-2"), "dvb-204-188\n");
  EXPECT_EQ(offers("protect so"), "some file\n");
  EXPECT_EQ(offers("shards re"), "repair\n");
  EXPECT_EQ(offers("shards repair so"), "some file\n");
}

TEST_F(Usage, MistakesGetOneLineWithTheRemedy) {
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"decdoe", "did you mean decode?"},
      {"frobnicate", "the commands are"},
      {"decode --fromat hex", "did you mean --format?"},
      {"decode", "decode needs --code"},
      {"decode -c", "-c needs a value"},
      {"encode -c dvb-204-188 -o --force", "--output needs a value before --force"},
      {"encode -c -q", "--code needs a value before -q"},
      {"lfsr --field Q --solver bm", "see 'alternant lfsr --help'"},
      {"codes rs:n=255,k=223,poly=0x1d", "write 0x11d"},
      {"codes rs:m=8,k=223,poly=0x2d", "write 0x12d"},
      {"decode -c ''", "--code is empty"},
      {"decode -c dvb-204-188 --radius 1 --radius 2", "given 2 times"},
      {"decode -c dvb-204-188 a b", "unexpected argument 'b'"},
      {"decode -c dvb-204-188 --solver pgz", "one of bm, lee, euclid"},
      {"decode -c dvb-204-188 --radius 9", "from 0 to 8, not '9'"},
      {"decode -c dvb-204-188 --threads -1", "not '-1'"},
      {"decode -c dvb-204-188 --interleave 0", "from 1 to"},
      {"decode -c dvb-204-188 --interleave 2x", "not '2x'"},
      {"decode -c dvb-204-188 --interleave 6000", "allows up to 5140"},
      {"decode -c dvb-204-188 --interleave 3000 --format hex", "allows up to 2570"},
      {"decode -c pdf417:n=10,k=6 --erased-pages", "made of bits"},
      {"decode -c dvb-204-188 --check -o out", "leave out --output"},
      {"decode -c dvb-204-188 .", "is a directory"},
      {"decode -c dvb-204-188 'new\nline'", "new\\x0aline"},
      {"encode -c dvb-204-188 -o nowhere/out", "cannot create 'nowhere/out'"},
      {"encode -c qr-format-15-5", "--format dec"},
      {"corrupt", "needs some damage"},
      {"corrupt --errors 1", "--code"},
      {"corrupt --ber nan", "from 0 to 1"},
      {"corrupt --burst 1", "is longer than"},
      {"corrupt --ber 0.1 --every 9", "--burst too"},
      {"corrupt -c dvb-204-188 --burst 1 --every 9", "leave out --every"},
      {"corrupt -c dvb-204-188 --erasures 1", "--format dec"},
      {"corrupt -c rs:p=7,n=6,k=2 --ber 0.1", "use --errors"},
      {"bench -c dvb-204-188 --errors 9", "from 0 to 8"},
      {"codes --spec", "name it"},
      {"codes --plan", "name it"},
      {"codes dvb-204-188 --plan --spec", "stands alone"},
      {"protect .", "not a regular file"},
      {"protect x --redundancy 0.1", "percentage"}};
  for (const auto& [words, remedy] : mistakes) expect_refusal("alternant " + words, remedy);
  EXPECT_EQ(listing(), "");
}

TEST_F(Usage, ATerminalGetsProgressAndNoBinary) {
  const File terminal(posix_openpt(O_RDWR | O_NOCTTY));
  if (!terminal.valid()) GTEST_SKIP() << "no pseudo-terminals";
  ASSERT_TRUE(grantpt(descriptor(terminal)) == 0 && unlockpt(descriptor(terminal)) == 0);
  const std::string name = ptsname(descriptor(terminal));
  const File kept_open(open(name.c_str(), O_RDWR | O_NOCTTY));
  expect_refusal("alternant encode -c dvb-204-188 >" + name, "terminal", "a");

  // The second line comes a while after the first has been answered.
  const std::string slow =
      "rm -f out; { echo 1; until [ -s out ]; do sleep 0.01; done; sleep 0.15; echo 2; } | "
      "alternant encode -q -c rs:m=8,n=3,k=1 --format dec >out";
  EXPECT_EQ(run(slow).err, "");
  output(slow + " 2>" + name + "; echo end >" + name);
  std::array<char, 256> shown{};
  ASSERT_GT(read(descriptor(terminal), shown.data(), shown.size() - 1), 0);
  EXPECT_TRUE(contains(shown.data(), "\rencoding "));
}

TEST_F(Files, AreNeverReplacedSilently) {
  save("in", "data");
  save("out", "precious");
  output("chmod 640 out; ln -s in link; : >empty");
  expect_refusal("alternant encode -c dvb-204-188 in -o out", "--force");
  EXPECT_EQ(load("out"), "precious");
  for (const std::string_view target : {"-f -o in", "-f -o link", ">>in"}) {
    expect_refusal(fmt::format("alternant encode -c dvb-204-188 in {}", target), "also the input");
  }
  EXPECT_EQ(load("in"), "data");
  EXPECT_EQ(output("alternant encode -c dvb-204-188 in -fo out; stat -c '%a %s' out"), "640 20\n");
  EXPECT_EQ(output("alternant encode -c dvb-204-188 in -o empty; wc -c <empty"), "20\n");
}

TEST_F(Files, AreNeverLeftHalfWritten) {
  save("in", random_bytes(400000));
  save("old", "precious");
  expect_refusal("alternant encode -c dvb-204-188 in >/dev/full", "No space left");
  expect_refusal("alternant codes >/dev/full", "No space left");
  expect_refusal("ulimit -f 100; alternant encode -c dvb-204-188 in -o new", "cannot write 'new'");
  expect_refusal("ulimit -f 100; alternant encode -c dvb-204-188 in -fo old", "cannot write 'old'");
  expect_refusal("head -c 204003 /dev/zero | alternant decode -c dvb-204-188 -o new", "byte 204000");
  EXPECT_EQ(listing(), "in old ");
  EXPECT_EQ(load("old"), "precious");
}

TEST_F(Files, ThatAreOpenAlreadyAreWrittenInPlace) {
  const std::string listed = output("ln -s /dev/fd/3 link; alternant codes");
  for (const std::string name : {"/dev/fd/3", "/proc/self/fd/3", "/dev/stderr", "/dev/stdout", "link"}) {
    const std::string command = "alternant codes -o " + name + " >&3 2>&3";
    EXPECT_EQ(output("{ echo a >&3; " + command + "; echo z >&3; } 3>out; cat out"), "a\n" + listed + "z\n");
    EXPECT_EQ(output("echo a >out; { " + command + "; } 3>>out; cat out"), "a\n" + listed);
    EXPECT_EQ(output("{ " + command + "; } 3>&1 | cat"), listed);
  }
  for (const std::string name : {"/dev/fd/3", "/proc/$$/fd/3"}) {
    EXPECT_EQ(output("exec 3>out 4<out; rm out; alternant codes -o " + name + "; cat <&4"), listed);
  }
  save("in", "data");
  expect_refusal("alternant encode -c dvb-204-188 in -fo /dev/fd/3 3>>in", "also the input");
  expect_refusal("alternant codes -fo /dev/fd/3 3<in", "descriptor 3 is not open for writing");
  expect_refusal("alternant codes -o /dev/fd/99", "descriptor 99 is not open for writing");
  expect_refusal("exec 3>out; rm out; alternant protect in --sidecar /dev/fd/3", "in no folder");
  EXPECT_EQ(output("ls; cat in"), "in\nlink\ndata");
}

TEST_F(Files, AreCreatedWhereADanglingLinkPoints) {
  output("mkdir sub; ln -s sub/next link; ln -s target sub/next; ln -s nowhere/out lost; ln -s loop loop");
  EXPECT_EQ(output("alternant codes -o link; cat sub/target"), output("alternant codes"));
  expect_refusal("alternant codes -fo lost", "cannot create 'lost': its folder does not exist");
  expect_refusal("alternant codes -fo loop", "cannot create 'loop': Too many levels");
  EXPECT_EQ(output("readlink link sub/next lost loop"), "sub/next\ntarget\nnowhere/out\nloop\n");
}

TEST_F(Codes, AreListed) {
  EXPECT_TRUE(contains(output("alternant codes"), "\ndvb-204-188 "));
  EXPECT_TRUE(contains(output("alternant codes --json"), R"({"name":"dvb-204-188",)"));
}

TEST_F(Codes, GiveTheChanceOfMiscorrection) {
  // Hamming's code is perfect; for the others, 1 + 15 + 105 + 455 of 2^10, and about 1/16!.
  EXPECT_TRUE(contains(output("alternant codes bch:n=7,k=4"), "miscorrection  1 is"));
  EXPECT_TRUE(contains(output("alternant codes bch:n=15,k=5"), "0.5625 is"));
  EXPECT_TRUE(contains(output("alternant codes bch:n=15,k=5 --radius 0"), "9.8e-4 is"));
  EXPECT_TRUE(contains(output("alternant codes rs:n=255,k=223"), "2.6e-14 is"));
}

TEST_F(Codes, SayWhenGIsNotSquareFree) {
  EXPECT_TRUE(contains(output("alternant codes goppa:m=5,g=1:0:1:0:1"), "not square-free"));
  EXPECT_FALSE(contains(output("alternant codes goppa:m=5,g=1:1:1"), "square-free"));
  EXPECT_TRUE(contains(output("alternant codes goppa:m=5,g=1:1:1 --json"), R"("square_free":true)"));
}

TEST_F(Codes, PointToTheDecoderForSecretKeys) {
  const std::string told = output("alternant codes mceliece-3488-64:seed=1 | tr -s '\\n ' ' '");
  EXPECT_TRUE(contains(told, "for study, and is no key"));
  EXPECT_TRUE(contains(told, "not constant-time. For a secret key, use <alternant/secret.hpp>"));
  expect_refusal("alternant codes mceliece-3488-64", "<alternant/secret.hpp>");
}

TEST_F(Codes, TellTheirPlan) {
  EXPECT_TRUE(contains(output("alternant codes golay-23-12 --plan"), "a table of cosets"));
  EXPECT_TRUE(contains(output("alternant codes bch:n=15,k=7 --plan --json"),
                       R"("encoding":"division by the generator")"));
}

TEST_F(Codes, ReadBackFromTheirSpecFiles) {
  for (const std::string code :
       {"rs:n=20,k=9,fcr=0", "bch:m=8,t=3,k=64,bits=lsb", "goppa:m=8,n=200,t=5,seed=3"}) {
    output("alternant codes --spec -fo file " + code);
    EXPECT_EQ(output("alternant codes @file --json"), output("alternant codes --json " + code));
  }
}

TEST_F(Codes, ComeFromAFileOfTextOrAreRefusedWithTheCause) {
  const std::string wanted = output("alternant codes qr:n=26,k=16 --json");
  const std::string spec = "# Mine\r\nqr\r\nn=26\r\nk=16\r\n";
  std::string wide;
  for (const char c : spec) wide += {'\0', c};
  save("wide", "\xfe\xff" + wide);
  EXPECT_EQ(output("alternant codes @wide --json"), wanted);
  // A pipe can be read only once.
  EXPECT_EQ(output("cat | alternant codes @/dev/stdin --json", spec), wanted);
  save("unmarked", wide);
  save("link", "@wide");
  save("long", std::string((16 << 20) + 1, ' '));
  for (const auto& [file, cause] : {std::pair{"unmarked", "byte-order mark"},
                                    {"link", "another file"},
                                    {"long", "too long"},
                                    {"absent", "cannot open 'absent'"},
                                    {".", "directory"},
                                    {"", "needs the name"}})
    expect_refusal(std::string("alternant codes @") + file, cause);
}

TEST_F(Usage, BenchTimesEveryLoad) {
  const std::string table = output("alternant bench -c rs:n=40,k=30 --seconds 0");
  for (const std::string_view row : {"encode", "decode, clean", "decode, 1 error", "decode, 5 errors"}) {
    EXPECT_TRUE(contains(table, row));
  }
  EXPECT_TRUE(contains(output("alternant bench -c pocsag-31-21 --seconds 0 --errors 2 --isa scalar --json"),
                       R"("errors":2,"batch":true,"words_per_second":)"));
}

}  // namespace
}  // namespace alternant::tool
