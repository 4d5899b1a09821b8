// alternant shards without a record: what it finds, what it repairs, and what it refuses to.
#include "shards/ranges.hpp"
#include "shards_sandbox.hpp"

namespace alternant::tool {
namespace {

using ShardFiles = ShardsSandbox;

constexpr const char* kFourAndTwo = "rs:n=6,k=4";
constexpr const char* kTenAndFour = "rs:n=14,k=10";
constexpr const char* kWideSymbols = "rs:m=16,n=300,k=280";

TEST_F(ShardFiles, EncodeWritesTheLibrarysParity) {
  for (const char* spec : {kFourAndTwo, kTenAndFour, kWideSymbols}) {
    for (const std::size_t bytes : {0, 2, 70002}) {
      store(spec, bytes);
      output(
          fmt::format("rm $(seq -f s%g {} {}); {}", Code(spec).k(), shards_.size() - 1, command("encode")));
      expect_original();
      const Ran verified = run(command("verify -q"));
      EXPECT_EQ(verified.status, 0);
      EXPECT_EQ(verified.out + verified.err, "");
    }
  }
}

TEST_F(ShardFiles, EncodeReplacesParityOnlyIfForcedAndKeepsItPrivate) {
  store(kFourAndTwo, 100);
  output("chmod 644 s?; chmod 600 s2; chmod 640 s4; echo precious >s4; rm s5");
  expect_refusal(command("encode"), "'s4' exists; use --force");
  EXPECT_EQ(listing(), "s0 s1 s2 s3 s4 ");
  EXPECT_EQ(output(command("encode -f") + "; stat -c %a s4 s5"), "600\n600\n");
  expect_original();
}

TEST_F(ShardFiles, MistakesAreNamed) {
  store(kFourAndTwo, 101);
  output("mkdir folder; mkfifo pipe; ln -s s0 link; ln -s gone dangling; echo >small");
  const std::string code = fmt::format(" -c {} ", kFourAndTwo);
  const std::vector<std::pair<std::string, std::string>> mistakes{
      {"mend" + code + "s?", "one of encode, verify, repair"},
      {"verify" + code + "s0 s1", "takes 6 files, 4 of data and then 2 of parity, but got 2"},
      {"verify" + code + "-f s?", "leave out --force"},
      {"verify" + code + "--skip 102 s?", "past the end of every file"},
      {"verify" + code + "a b c d e f", "cannot open 'a' or any other shard"},
      {"repair" + code + "s0 s1 s2 s3 s4 folder", "'folder' is not a regular file"},
      {"repair" + code + "s0 s1 s2 s3 s4 pipe", "'pipe' is not a regular file"},
      {"repair" + code + "s0 s1 s2 s3 s4 s4", "'s4' and 's4' are the same file"},
      {"repair" + code + "s0 s1 s2 s3 ./gone dangling", "are the same file"},
      {"repair" + code + "s0 s1 s2 s3 s4 nowhere/s5", "cannot create 'nowhere/s5'"},
      {"encode" + code + "-f s0 s1 s2 s3 s4 link", "'s0' and 'link' are the same file"},
      {"encode" + code + "s0 s1 s2 gone p q", "cannot open 'gone': No such file"},
      {"encode" + code + "--skip 2 s0 s1 s2 small p q", "past the end of 'small'"},
      {"verify -c rs:m=16,n=6,k=4 s?", "odd length"},
      {"verify" + code, "needs FILE"},
      {"verify s?", "name their code with --code"},
      {"verify s0", "'s0' is no record of shards"},
      {"encode s?", "encode needs --code"},
      {"verify --split s0", "only encode"},
      {"join s?", "join needs --output"},
      {"join -o out" + code + "s?", "no record lies beside"},
      {"encode -c rs:m=4,n=6,k=4 s0 s1 s2 s3 p q", "symbols of 4 bits; for any bytes, take a code with m=8"},
      {"verify -c bch:n=7,k=4 s?", "has no shards"},
      {"verify -c qcom-2k-rs s?", "layout"}};
  for (const auto& [mistake, cause] : mistakes) expect_refusal("alternant shards " + mistake, cause);
  EXPECT_EQ(listing(), "dangling folder link pipe s0 s1 s2 s3 s4 s5 small ");
  expect_original();
}

TEST_F(ShardFiles, VerifyNamesFilesAndBytesAndRepairMendsThem) {
  for (const char* spec : {kTenAndFour, kWideSymbols}) {
    store(spec, 70000);
    rot(2, 7, 1);
    const std::string rotten = rot(2, 65000, 1000);
    rot(11, 69999, 1);
    output("rm s5; truncate -s 10 s7; chmod 604 s2");
    const Ran verified = run(command("verify"));
    EXPECT_EQ(verified.status, 1);
    EXPECT_EQ(verified.out,
              "'s2' (shard 2): 1001 bytes wrong at 7, 65000-65999\n"
              "'s5' (shard 5): missing\n"
              "'s7' (shard 7): too short, 10 bytes for 70000\n"
              "'s11' (shard 11): 1 byte wrong at 69999\n");
    EXPECT_TRUE(contains(verified.err, "damage in 's2', 's5', 's7', 's11'; mending it takes --force"));
    EXPECT_TRUE(contains(output(command("repair -f")), "; the damaged copy is 's2.damaged'\n"));
    expect_original();
    EXPECT_TRUE(holds("s2.damaged", rotten));
    EXPECT_EQ(output("stat -c %a s2; echo *.*"), "604\ns11.damaged s2.damaged s7.damaged\n");
  }
}

TEST_F(ShardFiles, JsonTellsAll) {
  store(kFourAndTwo, 1000, 80);
  rot(1, 100, 3);
  const std::string findings =
      R"("reason":"'s1' would be replaced, and without a record a wrong code or order looks like damage",)"
      R"("shard_bytes":1000,"bad":[{"shard":1,"file":"s1","state":"damaged","wrong_bytes":3,)"
      R"("wrong_ranges":[[100,103]],"unreadable_bytes":0,"unreadable_ranges":[],"newer":false}],)"
      R"("beyond_repair_bytes":0,"beyond_repair_ranges":[],"unchecked_bytes":0,"unchecked_ranges":[],"written":[)";
  const std::string end = R"(],"record":null,"damaged_records":[],"missing_records":[],"written_records":[]})"
                          "\n";
  const Ran verified = run(command("verify --json"));
  EXPECT_EQ(verified.status, 1);
  EXPECT_EQ(verified.out, R"({"status":"unconfirmed",)" + findings + end);
  EXPECT_EQ(output(command("repair -f --json")),
            R"({"status":"repaired",)" + findings +
                R"({"shard":1,"file":"s1","damaged_copy":"s1.damaged","lacks_header":false})" + end);

  const std::string odd = fmt::format("alternant shards verify{} s0 s1 s2 s3 s4 '1\n\"\xff'", options_);
  EXPECT_TRUE(contains(run(odd + " --json").out, R"("file":"1\u000a\"\ufffd","state":"missing")"));
  EXPECT_EQ(run(odd).out, "'1\\x0a\"\xff' (shard 5): missing\n");
}

TEST_F(ShardFiles, AWhollyWrongShardIsRot) {
  for (const char* spec : {kFourAndTwo, kTenAndFour}) {
    for (const std::string& contents :
         {random_bytes(5000, 9), std::string(5000, '\0'), std::string(5000, 'x')}) {
      for (const std::size_t index : {1, 5}) {
        store(spec, 5000);
        save(shard(index), contents);
        output(command("repair -f"));
        expect_original();
      }
    }
  }
}

TEST_F(ShardFiles, AShortFileLosesOnlyItsEnd) {
  for (const char* spec : {kFourAndTwo, "rs:m=16,n=6,k=4"}) {
    store(spec, 50000);
    rot(0, 100, 1);
    rot(2, 5000, 1);
    output("truncate -s 49999 s0; truncate -s 30000 s1");
    EXPECT_TRUE(contains(output(command("repair -f")), "49999 bytes for 50000; 1 byte wrong at 100;"));
    expect_original();
  }
}

TEST_F(ShardFiles, AFileThatIsNewerThanItsParityIsSaidToBe) {
  store(kFourAndTwo, 500);
  rot(1, 0, 1);
  output("touch -d '1 hour ago' s4 s5");
  EXPECT_EQ(run(command("verify")).out, "'s1' (shard 1): 1 byte wrong at 0; newer than its parity\n");
  EXPECT_TRUE(contains(run(command("repair -qf")).err, "the edit is now only in 's1.damaged'"));
}

TEST_F(ShardFiles, EveryFileMayBeRottenSomewhere) {
  store(kFourAndTwo, 6000);
  for (std::size_t j = 0; j < 6; ++j) rot(j, 1000 * j, 1000);
  output(command("repair -f"));
  expect_original();
}

TEST_F(ShardFiles, BitsOutsideTheFieldAreRot) {
  store("rs:m=9,n=6,k=4", std::vector<std::string>(4, std::string(100, '\1')));
  save("s3", overwritten(shards_[3], 10, "\xf1\xf1"));
  EXPECT_TRUE(contains(output(command("repair -f")), "'s3' (shard 3): 2 bytes wrong at 10-11"));
  expect_original();
}

TEST_F(ShardFiles, NothingChangesIfAnyWordIsBeyondRepair) {
  store(kTenAndFour, 100000);
  rot(0, 0, 10);
  for (const std::size_t j : {1, 2, 3}) rot(j, 90000, 400);
  expect_no_repair(command("repair -f"), "nothing was changed: the shards are damaged beyond repair");
  EXPECT_EQ(run(command("verify")).out,
            "'s0' (shard 0): 10 bytes wrong at 0-9\nall shards: 400 bytes beyond repair at 90000-90399\n");
  output("rm s4 s5 s6 s7 s8");
  expect_no_repair(command("repair -f"), "5 files are lost, and the parity covers 4");
}

TEST_F(ShardFiles, WrongOrdersAreLeftAlone) {
  for (const char* spec : {kFourAndTwo, "raid6:n=6,k=4", kTenAndFour, kWideSymbols}) {
    store(spec, 3000);
    swap(2, 3);
    expect_no_repair(command("repair"), "order");
    output("rm s0");
    expect_no_repair(command("repair"), "nothing was changed");
  }
  store(kTenAndFour, 3000);
  expect_no_repair(fmt::format("alternant shards repair -f{} s*", options_), "a shell's * puts 10 before 2");
}

TEST_F(ShardFiles, AWrongCodeIsLeftAlone) {
  store(kFourAndTwo, 3000);
  options_ = " -c rs:n=6,k=4,fcr=7";
  expect_no_repair(command("repair -f"), "check the code");
  EXPECT_EQ(run(command("verify")).out, "");

  // Nearly every word is within one symbol of this code.
  for (const std::size_t bytes : {2, 20, 3000}) {
    store("rs:n=255,k=253", bytes);
    options_ = " -c rs:n=255,k=253,fcr=7";
    expect_no_repair(command("repair"), "code");
  }
}

TEST_F(ShardFiles, NoSoundFileIsReplacedOnAGuess) {
  const std::string zeros(200, '\0');
  store(kFourAndTwo, {random_bytes(200), zeros, zeros, zeros});
  output("cp s1 s4; cp s1 s5");
  expect_no_repair(command("repair"), "'s0' would be replaced");
  output("rm s0");
  expect_no_repair(command("repair"), "only zeros");

  store("jerasure:n=6,k=4", 3000);
  options_ = " -c raid6:n=6,k=4";
  expect_no_repair(command("repair"), "'s5' would be replaced");
}

TEST_F(ShardFiles, EveryStoresCodeIsRepaired) {
  for (const char* spec : {"isal-cauchy:n=9,k=6", "backblaze:n=20,k=17", "zfec:n=10,k=3", "jerasure:n=9,k=6",
                           "fft:n=9,k=6", "fft:n=600,k=500"}) {
    store(spec, 1000);
    rot(0, 0, 1000);
    output("rm s7; " + command("repair -f"));
    expect_original();
  }
}

TEST_F(ShardFiles, WhatCannotBeConfirmedTakesForce) {
  const auto expect_needs_force = [&](std::string_view reason) {
    expect_no_repair(command("repair"), reason);
    EXPECT_TRUE(contains(run(command("verify --json")).out, R"("status":"unconfirmed")"));
    EXPECT_TRUE(contains(run(command("repair -f")).err, "on trust"));
    expect_original();
  };
  store(kFourAndTwo, 3000);
  output("rm s0; : >s5");
  expect_needs_force("nothing can check the code");
  output("echo more >>s1");
  expect_needs_force("'s1' would be replaced");
  EXPECT_TRUE(holds("s1.damaged", shards_[1] + "more\n"));
  store(kFourAndTwo, 1);
  rot(1, 0, 1);
  expect_needs_force("'s1' would be replaced");
}

TEST_F(ShardFiles, VerifyPromisesNoRepairIntoAFolderThatIsGone) {
  store(kFourAndTwo, 3000);
  const std::string files = " -c rs:n=6,k=4 s0 s1 disk/s2 s3 s4 s5";
  const std::string told = run("alternant shards verify" + files).err;
  EXPECT_TRUE(contains(told, "its folder does not exist"));
  EXPECT_FALSE(contains(told, "should mend it"));
  output("mkdir disk");
  EXPECT_TRUE(contains(run("alternant shards verify" + files).err, "should mend it"));
  output("alternant shards repair" + files + " && cmp s2 disk/s2");
}

TEST_F(ShardFiles, EmptiedFilesDoNotOutvoteTheOthers) {
  store("rs:n=8,k=2", 100);
  output("truncate -s 0 s0 s1 s2 s3; " + command("repair -f"));
  expect_original();
  output("truncate -s 50 s0 s1 s2 s3; " + command("repair -f"));
  expect_original();
}

TEST_F(ShardFiles, HeadersAreLeftAloneOrSaidToBeMissing) {
  store(kTenAndFour, 3000, 80);
  rot(1, 80, 10);
  output("truncate -s 90 s2");
  EXPECT_EQ(run(command("repair -qf")).err, "");
  expect_original();

  output("rm s3");
  EXPECT_TRUE(contains(run(command("repair -qf")).err, "no whole header to keep for 's3'"));
  shards_[3] = overwritten(shards_[3], 0, std::string(80, '\0'));
  output("rm s13");
  EXPECT_TRUE(contains(run(command("encode -f")).err, "no whole header to keep for 's13',"));
  shards_[13] = overwritten(shards_[13], 0, std::string(80, '\0'));
  expect_original();
}

TEST_F(ShardFiles, AForgottenHeaderIsSuggested) {
  store(kFourAndTwo, 3000, 80);
  options_ = fmt::format(" -c {}", kFourAndTwo);
  expect_no_repair(command("repair -f"), "the first 80 bytes, so if the files have a header");
  for (std::size_t j = 0; j < 6; ++j) save(shard(j), overwritten(shards_[j], 0, std::string(80, 'h')));
  expect_no_repair(command("repair -f"), "if the files have a header");
}

TEST_F(ShardFiles, LinksStayAndTheirTargetsAreMended) {
  store(kTenAndFour, 3000);
  rot(1, 0, 10);
  output("mkdir disk; mv s1 disk; rm s2; ln -s disk/s1 disk/s2 .; " + command("repair -f"));
  expect_original();
  EXPECT_EQ(output("readlink s1 s2; echo disk/*"), "disk/s1\ndisk/s2\ndisk/s1 disk/s1.damaged disk/s2\n");
}

TEST(ShardRanges, StayFewAndCoverAll) {
  ByteRanges ranges;
  for (std::uint64_t i = 0; i < 100000; ++i) ranges.add(i * i, i * i + 1);
  EXPECT_EQ(ranges.bytes(), 100000U);
  EXPECT_LE(ranges.list().size(), ByteRanges::kMost);
  for (std::uint64_t i = 0; i < 100000; i += 97) {
    EXPECT_TRUE(std::ranges::any_of(
        ranges.list(), [&](ByteRange range) { return range.begin <= i * i && i * i < range.end; }));
  }
}

}  // namespace
}  // namespace alternant::tool
