// alternant shards on failing and full disks, under limits, and when it is interrupted.
#include "shards_sandbox.hpp"

#include <cerrno>
#include <csignal>

namespace alternant::tool {
namespace {

using ShardFaults = ShardsSandbox;

TEST_F(ShardFaults, ABadSectorLosesOnlyItself) {
  // With an odd header, the sector's ends fall inside symbols.
  for (const char* spec : {"rs:n=6,k=4", "rs:m=16,n=6,k=4"}) {
    store(spec, 100000, 3);
    rot(2, 50000, 10);
    const std::string failing = faulty("FAULT_UNREADABLE='s1 61440 69632'");
    const Ran verified = run(failing + words("verify"));
    EXPECT_EQ(verified.status, 1);
    EXPECT_TRUE(contains(verified.out, "'s1' (shard 1): 8192 bytes unreadable at 61440-69631\n"));
    output(failing + words("repair -f") + " && ! [ s1 -ef s1.damaged ]");
    expect_original();
    expect_refusal(failing + words("encode -f"), "cannot read 's1'");

    EXPECT_TRUE(contains(output("rm s4; " + failing + words("repair -f")), " unchecked at "));
    EXPECT_EQ(load("s4").substr(3), shards_[4].substr(3));
    output("rm s4 s5");
    expect_no_repair(failing + words("repair -f"), "beyond repair");
  }
}

TEST_F(ShardFaults, ASectorThatFailsOnTheSecondReadingStopsTheRepair) {
  store("rs:n=6,k=4", 5000);
  output("rm s0");
  expect_refusal(faulty("FAULT_UNREADABLE='s1 0 1 1'") + words("repair"), "a second reading");
  EXPECT_EQ(listing(), "s1 s2 s3 s4 s5 ");
}

TEST_F(ShardFaults, TheRecordProvesARepairAroundBadSectors) {
  encode("rs:m=16,n=6,k=4", 100000);
  rot(2, 50000, 10);
  output("rm s4; " + faulty("FAULT_UNREADABLE='s1 61440 69632'") + words("repair") +
         " && ! [ s1 -ef s1.damaged ]");
  expect_original();
  // This sector fails once it has been checked.
  output("rm s4 s5");
  expect_no_repair(faulty("FAULT_UNREADABLE='s1 0 1 1'") + words("repair"), "nothing was changed");
  expect_refusal(faulty(fmt::format("FAULT_FOLDER_SYNC={}", EIO)) + words("repair"),
                 "cannot sync the folder");
}

TEST_F(ShardFaults, AFileThatDoesNotOpenIsLost) {
  store("rs:n=6,k=4", 5000);
  output("chmod 0 s1");
  EXPECT_TRUE(contains(output(unprivileged() + command("repair -f")), "unreadable (Permission denied)"));
  output("chmod 600 s1");
  expect_original();
}

TEST_F(ShardFaults, AFullDiskChangesNothing) {
  encode("rs:n=14,k=10", 200000);
  const std::string rotten = rot(1, 0, 10);
  output("rm s13");
  const std::string before = listing();
  for (const char* action : {"repair", "encode -f"})
    expect_refusal("ulimit -f 100; " + command(action), "cannot write");
  EXPECT_EQ(listing(), before);
  EXPECT_TRUE(holds("s1", rotten));
  EXPECT_TRUE(holds("s10", shards_[10]));
}

TEST_F(ShardFaults, ASignalAtAnyStepLosesNothing) {
  for (const char* file_system : {"FAULT_LACKS=", "FAULT_LACKS='tmpfile link noreplace'"}) {
    for (const int signal : {SIGINT, SIGKILL}) {
      for (int step = 1;; ++step) {
        SCOPED_TRACE(fmt::format("{}, signal {}, step {}", file_system, signal, step));
        encode("rs:n=5,k=2", 1000);
        const std::string rotten = rot(1, 0, 10);
        output("rm s4 .s4.shards");
        const std::string fault =
            fmt::format("{} FAULT_SIGNAL={} FAULT_BEFORE='any {}'", file_system, signal, step);
        const int status = run(faulty(fault) + words("repair") + "; exit $?").status;
        ASSERT_TRUE(holds("s1", rotten) || (holds("s1", shards_[1]) && holds("s1.damaged", rotten)));
        EXPECT_TRUE(signal == SIGKILL || !contains(listing(), ".partial"));
        output("if [ -e s4 ]; then [ $(wc -c <s4) = 1000 ]; fi && " + command("repair"));
        expect_original();
        if (status == 0) {
          EXPECT_GT(step, 8);
          break;
        }
        ASSERT_EQ(status, 128 + signal);
      }
    }
  }
}

TEST_F(ShardFaults, FilesThatChangeOrAppearMeanwhileAreLeftAlone) {
  store("rs:n=6,k=4", 5000);
  const auto meanwhile = [](std::string_view script) {
    return faulty(fmt::format("FAULT_BEFORE='fsync 1' FAULT_RUN='{}'", script));
  };
  output("rm s5");
  for (const char* action : {"repair", "encode -f"}) {
    expect_refusal(meanwhile("cp s0 new; mv new s0") + words(action), "'s0' changed while it was being read");
    EXPECT_EQ(listing(), "s0 s1 s2 s3 s4 ");
  }
  expect_refusal(meanwhile("echo precious >s5") + words("repair"), "'s5' appeared");
  EXPECT_EQ(load("s5"), "precious\n");
}

TEST_F(ShardFaults, TheLimitOnOpenFilesLosesNoShard) {
  store("rs:m=16,n=300,k=280", 100, 3);
  rot(298, 5, 10);
  rot(299, 5, 10);
  output("ulimit -n 32; " + command("repair -f"));
  expect_original();
  output("ulimit -n 32; " + command("encode -f"));
  expect_original();
}

TEST_F(ShardFaults, MemoryAndOutputDoNotGrowWithTheFiles) {
  options_ = " -c rs:m=8,n=3,k=1";
  shards_.resize(3);
  output("truncate -s 48M s0 s2; yes \"$(printf %63s)\" | tr ' ' '\\0' | head -c 48M >s1");
  EXPECT_EQ(output(memory_limit(32) + command("repair -f") + " && cmp s0 s1"),
            "'s1' (shard 1): 786432 bytes wrong at 63-50331647; the damaged copy is 's1.damaged'\n");
  output(memory_limit(32) + command("encode -f") + " && cp s1.damaged s0 && " + command("repair") +
         " && cmp s0 s1");
}

}  // namespace
}  // namespace alternant::tool
