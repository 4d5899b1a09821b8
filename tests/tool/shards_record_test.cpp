// alternant shards with a record: what it proves, and which records are not believed.
#include "shards/record.hpp"
#include "shards_sandbox.hpp"
#include "sidecar/header.hpp"

#include <unistd.h>

namespace alternant::tool {
namespace {

constexpr const char* kSixShards = "fft:n=6,k=4";

class ShardRecords : public ShardsSandbox {
 protected:
  void expect_repair() const {
    EXPECT_TRUE(contains(run(command("verify --json")).out, R"("status":"repairable")"));
    output(command("repair"));
    expect_original();
    output(command("verify") + " && rm -f *.damaged");
  }

  ShardRecord record_in(const std::string& name) const {
    return ShardRecord::read(Input(path(name))).value_or(ShardRecord());
  }
  void save_record(const std::string& name, const ShardRecord& record) const {
    const std::vector<std::uint8_t> bytes = record.encode();
    save(name, {bytes.begin(), bytes.end()});
  }
};

TEST_F(ShardRecords, AsManyFilesMayBeLostOrWrongAsThereIsParity) {
  for (const char* spec : {kSixShards, "raid6:n=6,k=4", "rs:m=16,n=6,k=4"}) {
    encode(spec, 70000);
    EXPECT_EQ(listing(), ".s3.shards .s4.shards .s5.shards s0 s1 s2 s3 s4 s5 ");
    output("rm s1 s4");
    expect_repair();
    rot(0, 777, 1);
    rot(1, 777, 1);
    EXPECT_TRUE(contains(run(command("verify")).out, "'s1' (shard 1): 1 byte wrong at 777"));
    expect_repair();
    rot(2, 0, 70000);
    output("cp s0 s5");
    expect_repair();
    output("rm s3; echo more >>s2");
    expect_repair();
  }
}

TEST_F(ShardRecords, EveryFileMayBeBadSomewhere) {
  encode(kSixShards, 20000);
  output("rm s0; truncate -s 19999 s1");
  for (std::size_t j = 1; j < 6; ++j) rot(j, 3000 * j, 10);
  expect_repair();
  // In one block, the decoder has to find them. Two at one offset are then left to the hashes.
  for (std::size_t j = 0; j < 6; ++j) rot(j, 10 * j, 10);
  output("echo more >>s0");
  expect_repair();
  for (std::size_t at = 0; at < 20000; at += 4096) {
    rot(0, at, 1);
    rot(1, at + 5, 1);
    rot(2, at + 5, 1);
  }
  expect_repair();
}

TEST_F(ShardRecords, NoMiscorrectionPasses) {
  // This code takes nearly any three errors for one other.
  encode("rs:n=255,k=253", 100);
  for (const std::size_t j : {1, 2, 3}) rot(j, 50, 1);
  expect_no_repair(command("repair -f"), "beyond repair");
  encode(kSixShards,
         {random_bytes(5000), std::string(5000, '\0'), std::string(5000, '\0'), std::string(5000, '\0')});
  output("cp s1 s4; cp s1 s5");
  expect_repair();
  output("cp s1 s0; cp s1 s4; cp s1 s5");
  expect_no_repair(command("repair -f"), "beyond repair");
}

TEST_F(ShardRecords, DataFilesKeepTheirOwnLengths) {
  for (const char* spec : {kSixShards, "rs:m=16,n=6,k=4"}) {
    output(
        "rm -f s? .s*; seq 20000 >s0; : >s1; seq 70000 | head -c 300001 >s2; printf x >s3; cat s? >../all");
    shards_.resize(6);
    options_ = fmt::format(" -c {}", spec);
    output(command("encode"));
    for (std::size_t j = 0; j < 6; ++j) shards_[j] = load(shard(j));
    // The empty file needs no parity.
    for (const char* lost : {"s0 s2", "s1 s2 s3"}) {
      output(fmt::format("rm {}; {} && cmp ../all ../joined", lost, command("join -fo ../joined")));
      expect_repair();
    }
  }
}

TEST_F(ShardRecords, TheOrderTheCodeAndTheHeaderAreChecked) {
  const std::string first = random_bytes(9000);
  encode(kSixShards,
         {first, overwritten(first, 5000, "another"), random_bytes(9000, 2), random_bytes(9000, 3)});
  swap(0, 1);
  expect_no_repair(command("repair -f"), "'s0' is named as shard 0 but holds shard 1");
  swap(0, 1);
  rot(0, 5010, 1);
  rot(1, 5020, 1);
  expect_no_repair("alternant shards repair -f s1 s0 s2 s3 s4 s5",
                   "'s1' is named as shard 0 but was encoded as shard 1");
  expect_refusal("alternant shards repair -f -c raid6:n=6,k=4 s?", "records the code 'fft:");
  expect_refusal("alternant shards repair --skip 2 s?", "records --skip 0");
  expect_refusal("alternant shards repair s1 s2 s3 s4 s5", "records 6 files");
  output("alternant shards repair s?");
  expect_original();
}

TEST_F(ShardRecords, FilesMayBeRenamedButAStrangerIsNotReplaced) {
  encode(kSixShards, 5000);
  rot(1, 0, 10);
  output("mv s1 renamed; alternant shards repair s0 renamed s2 s3 s4 s5; seq 1000 >thesis");
  EXPECT_TRUE(holds("renamed", shards_[1]));
  expect_no_repair("alternant shards repair s0 thesis s2 s3 s4 s5",
                   "'thesis' would be replaced, and may be some other file");
}

TEST_F(ShardRecords, DamagedCopiesAreOutvotedAndWrittenAgain) {
  encode(kSixShards, 5000);
  const std::string record = load(".s5.shards");
  for (const std::size_t at : {std::size_t{0}, std::size_t{8}, record.size() / 2, record.size() - 1}) {
    save(".s5.shards", overwritten(record, at, {static_cast<char>(record[at] ^ 2)}));
    EXPECT_EQ(run(command("verify")).out, "'.s5.shards' (record): damaged or out of date\n");
    output("rm .s3.shards s0 s1");
    expect_repair();
    EXPECT_TRUE(holds(".s5.shards", record) && holds(".s3.shards", record));
  }
  EXPECT_EQ(output("rm .s4.shards; " + command("verify")), "'.s4.shards' (record): missing\n");
  output(command("repair") + " && cmp .s4.shards .s5.shards");

  output("for copy in .s?.shards; do echo >>$copy; done");
  rot(1, 0, 1);
  expect_no_repair(command("repair"), "no other copy of the record is left");
}

TEST_F(ShardRecords, ACopyIsNeverWrittenThroughALink) {
  encode(kSixShards, 5000);
  output("echo precious >../outside; ln -sf ../outside .s5.shards");
  EXPECT_EQ(run(command("repair")).status, 1);
  output(command("encode -f"));
  EXPECT_EQ(load("../outside"), "precious\n");
}

TEST_F(ShardRecords, AStaleRecordRevertsNothing) {
  encode(kSixShards, 5000);
  output("mkdir ../old; cp .s?.shards s? ../old");
  std::vector<std::string> data(shards_.begin(), shards_.begin() + 4);
  data[0] = overwritten(data[0], 100, "edited");
  encode(kSixShards, data);
  output("cp ../old/.s4.shards ../old/.s5.shards .; rm s1");
  expect_repair();
  // A disk that comes back from an old backup.
  output("cp ../old/.s5.shards ../old/s5 .");
  expect_no_repair(command("repair"), "the records disagree: 's5' is bad by '.s");
  output(command("repair -f") + " && rm *.damaged");
  expect_original();

  for (const char* change : {"cp ../old/.s?.shards .", "rm s5"}) {
    output(change);
    expect_no_repair(command("repair -f"), "is out of date");
  }
  for (std::size_t j = 0; j < 4; ++j) data[j] = load("../old/" + shard(j)) + "appended";
  store(kSixShards, data);
  expect_no_repair("cp ../old/.s?.shards .; " + command("repair"), "the record may be out of date");
  expect_no_repair(command("join -o joined"), "the record may be out of date");
}

TEST_F(ShardRecords, DataMayBelongToTwoSets) {
  encode(kSixShards, 5000);
  const std::string other = " -c raid6:n=6,k=4 s0 s1 s2 s3 p q";
  output(fmt::format("set -e; alternant shards encode{0}; alternant shards verify{0}; {1}", other,
                     command("verify")));
  EXPECT_TRUE(holds(".s3.shards", load(".s5.shards")));
  EXPECT_TRUE(contains(output("rm .[pq].shards .s2.shards; alternant shards verify --json" + other),
                       R"("record":null)"));
}

TEST_F(ShardRecords, ImpossibleOnesAreNotRead) {
  encode(kSixShards, 5000);
  const ShardRecord sound = record_in(".s5.shards");
  const std::vector<void (*)(ShardRecord&)> forgeries{
      [](ShardRecord& record) { record.spec = "@s0"; },
      [](ShardRecord& record) { record.spec = "fft:n=7,k=4"; },
      [](ShardRecord& record) { record.spec = "bch:n=6,k=4"; },
      [](ShardRecord& record) { record.data_shards = 0; },
      [](ShardRecord& record) { record.data_shards = 6; },
      [](ShardRecord& record) { record.block_bytes = 0; },
      [](ShardRecord& record) { record.header_bytes = UINT64_MAX; },
      [](ShardRecord& record) { record.shard_bytes = std::uint64_t{1} << 50; },
      [](ShardRecord& record) { ++record.joined_bytes; },
      [](ShardRecord& record) { record.shards[0].bytes = UINT64_MAX; },
      [](ShardRecord& record) { record.shards[5].hashes.pop_back(); },
      [](ShardRecord& record) { record.shards[1].name = std::string("a\0b", 3); }};
  for (const auto forge : forgeries) {
    ShardRecord forged = sound;
    forge(forged);
    save_record("list", forged);
    expect_refusal("alternant shards repair list", "'list' is no record of shards");
  }

  // The longest shards that a record may claim cost no more than the files that are there.
  ShardRecord vast = sound;
  vast.shard_bytes = vast.block_bytes = std::uint64_t{1} << 50;
  for (ShardRecord::Shard& shard : vast.shards) shard = {shard.name, vast.shard_bytes, false, {0}};
  save_record("list", vast);
  expect_no_repair("rm .s?.shards; " + memory_limit(64) + "alternant shards repair -f list", "beyond repair");

  std::vector<std::uint8_t> newer = sound.encode();
  newer[8] = 2;
  store_integer(hash_block(std::span(newer).first(newer.size() - 8)), std::span(newer).last(8));
  save(".s5.shards", {newer.begin(), newer.end()});
  expect_refusal(command("repair"), "newer format (version 2");
}

TEST_F(ShardRecords, NamesInARecordHarmNoOtherFile) {
  encode(kSixShards, 5000);
  ShardRecord forged = record_in(".s5.shards");
  output("rm .s?.shards; ln -s .. up; ln -s ../planted link; seq 1000 >thesis");
  for (const std::string& name :
       std::vector<std::string>{"../planted", path("../planted"), "up/planted", "link", "a/../../planted"}) {
    forged.shards[1].name = name;
    save_record("list", forged);
    expect_refusal("alternant shards repair -f list", "leaves the record's folder");
  }
  output("! test -e ../planted && rm up link");
  forged.shards[1].name = "thesis";
  save_record("list", forged);
  expect_no_repair("alternant shards repair list", "may be some other file");
}

TEST_F(ShardRecords, TheRecordOutlivesAsManyDisksAsTheData) {
  store("fft:n=7,k=3", 5000);
  output("for j in 0 1 2 3 4 5 6; do mkdir disk$j; mv s$j disk$j/s; done; cp disk4/s ../s4; rm disk[3-6]/s");
  const std::string files = " $(seq -f disk%g/s 0 6)";
  output("alternant shards encode -c fft:n=7,k=3" + files +
         " && rm -r disk[3-6] && mkdir disk3 disk4 disk5 disk6");
  output("alternant shards repair" + files + " && cmp disk4/s ../s4 && cmp disk0/.s.shards disk6/.s.shards");
  output("cp disk0/.s.shards all && rm disk1/s && alternant shards repair all");
  EXPECT_TRUE(holds("disk1/s", shards_[1]));
}

TEST_F(ShardRecords, AnEditIsNeverUndoneSilentlyNorRotEncoded) {
  encode(kSixShards, 5000);
  output("touch -d '1 hour ago' .s?.shards; touch -d '2 hours ago' s?");
  const std::string edited = rot(1, 0, 10);
  EXPECT_EQ(run(command("verify")).out, "'s1' (shard 1): 10 bytes wrong at 0-9; newer than its parity\n");
  EXPECT_TRUE(contains(run(command("join -qo ../joined")).err, "lacks the edit"));
  EXPECT_TRUE(contains(run(command("repair -q")).err, "the edit is now only in 's1.damaged'"));
  EXPECT_TRUE(holds("s1.damaged", edited));

  output("touch -r s1 ../time");
  rot(1, 0, 10);
  output("touch -r ../time s1");
  EXPECT_EQ(run(command("verify")).out, "'s1' (shard 1): 10 bytes wrong at 0-9\n");
  expect_refusal(command("encode -f"), "'s1' has changed since it was encoded, but its time has not");
  EXPECT_TRUE(holds("s4", shards_[4]));
  output("touch -d '1 hour' s1; " + command("encode -f") + " && " + command("verify"));
}

TEST_F(ShardRecords, OneFileIsCutAndJoined) {
  for (const char* spec : {kSixShards, "rs:m=16,n=6,k=4"}) {
    for (const std::size_t bytes : {0, 1, 5, 300001}) {
      output("rm -f ./* .w*");
      save("whole", random_bytes(bytes));
      output(fmt::format("alternant shards encode -c {} --split whole && rm whole.0 whole.2", spec));
      output("alternant shards join whole.shards -o joined && cmp whole joined && ! [ -e whole.0 ]");
      output("alternant shards repair whole.shards && alternant shards verify whole.?");
    }
  }
  expect_refusal("alternant shards encode -c fft:n=6,k=4 --split whole", "use --force");
  expect_refusal("alternant shards encode -f -c fft:n=3,k=2 --split whole a whole b", "also the input");
  expect_refusal("alternant shards join whole.shards -o joined", "use --force");
  for (const std::string name : {"whole.5", "whole.shards"})
    expect_refusal("alternant shards join whole.shards -fo " + name, "also an input");
  output("seq 9 >whole.1; alternant shards repair whole.shards; rm whole.[012] joined");
  expect_no_repair("alternant shards join whole.shards -o joined", "3 files are lost");
}

TEST_F(ShardRecords, ShardsMayOutnumberOpenFiles) {
  save("whole", random_bytes(100001));
  output(
      "set -e; ulimit -n 32; alternant shards encode -c fft:n=300,k=200 --split whole; rm whole.0??;"
      "alternant shards join whole.shards -o joined; cmp whole joined; alternant shards repair whole.shards;"
      "cat whole.[01]?? | head -c 100001 | cmp - whole");
}

TEST_F(ShardRecords, NothingNewIsMoreReadableThanTheData) {
  store(kSixShards, 100);
  output("umask 022; chmod 640 s0; chmod 604 s1; chmod 644 s2 s3; rm s4 s5; : >s4; " + command("encode"));
  output("umask 022; rm s0 s1; : >s1; " + command("join -o joined") + " && " + command("repair"));
  EXPECT_EQ(output("stat -c %a s0 s1 s4 s5 .s?.shards joined | uniq"), "600\n");
  if (geteuid() != 0) return;
  output("chmod 640 s?; chown 111:7 s0 s4; chown 222:7 s1 s2; chown 222:8 s3; rm s5; " +
         command("encode -f"));
  EXPECT_EQ(output("stat -c '%u %a' s4 s5 .s?.shards | uniq"), "0 600\n");
}

TEST_F(ShardRecords, TheGoldenFileIsStillWrittenAndRead) {
  const std::string golden = output("cat '" GOLDEN_FOLDER "/numbers.shards'");
  output("seq 3000 >numbers; alternant shards encode -c fft:n=6,k=4 --split numbers");
  EXPECT_TRUE(holds("numbers.shards", golden));
  output("rm .numbers.* numbers.[14]");
  save("numbers.shards", golden);
  output(
      "alternant shards repair numbers.shards && alternant shards join numbers.shards -o joined && cmp "
      "numbers joined");
}

}  // namespace
}  // namespace alternant::tool
