// protect, verify and repair on failing disks, on simple file systems, and when they are interrupted.
#include "protected_sandbox.hpp"
#include "sidecar/header.hpp"

#include <cerrno>
#include <csignal>

namespace alternant::tool {
namespace {

using Faults = ProtectedSandbox;

/// From ext4 down to exFAT.
constexpr std::array kFileSystems{"FAULT_LACKS=", "FAULT_LACKS=link", "FAULT_LACKS='tmpfile noreplace'",
                                  "FAULT_LACKS='tmpfile link'", "FAULT_LACKS='tmpfile link noreplace'"};

TEST_F(Faults, UnreadableIsDamagedWhateverItHeld) {
  for (const std::string& stretch : {std::string(16384, '\0'), random_bytes(16384, 2)}) {
    // The second sector fails only after the hash has been taken.
    for (const std::string fault :
         {"FAULT_UNREADABLE='file 8192 12288'", "FAULT_UNREADABLE='file 8192 12288 1'"}) {
      protect(overwritten(random_bytes(230 * 2048), 0, stretch));
      const Ran verified = run(faulty(fault) + " verify file");
      EXPECT_EQ(verified.status, 1);
      EXPECT_TRUE(
          contains(verified.err, "(4 of 460 blocks bad, 4.0 KiB unreadable); 'alternant repair' should"));
      output(faulty(fault) + " repair file && ! [ file -ef file.damaged ] && rm file.damaged");
      expect_untouched(original_, sidecar_);
    }
  }
  output(faulty("FAULT_LACKS=link FAULT_UNREADABLE='file 0 4096'") + " repair file");
  EXPECT_TRUE(holds("file", original_));
  EXPECT_TRUE(holds("file.damaged", overwritten(original_, 0, std::string(4096, '\0'))));
  expect_refusal(faulty("FAULT_UNREADABLE='file 8192 8193'") + " protect -f file", "cannot read 'file'");
}

TEST_F(Faults, UnreadableZerosInASidecarAreDamage) {
  protect(std::string(300000, '\0'));
  const std::uint64_t at = SidecarHeader::read(Input::from_memory(sidecar_)).parity_offset() + 10000;
  const std::string command = faulty(fmt::format("FAULT_UNREADABLE='file.ecc {} {}'", at, at + 1));
  EXPECT_TRUE(contains(run(command + " verify file").err, "intact, but its sidecar is damaged"));
  EXPECT_TRUE(contains(run(command + " repair file").err, "written again"));
  expect_untouched(original_, sidecar_);
}

TEST_F(Faults, NothingReadableIsAnError) {
  for (const std::string& contents : {std::string(20000, '\0'), random_bytes(20000), std::string("a")}) {
    protect(contents);
    for (const std::string name : {"file", "file.ecc"}) {
      for (const std::string verb : {" verify file", " repair file"}) {
        expect_refusal(faulty(fmt::format("FAULT_UNREADABLE='{} 0 999999'", name)) + verb,
                       "cannot read '" + name + "': Input/output error");
      }
    }
    expect_untouched(original_, sidecar_);
  }
}

TEST_F(Faults, AReadOnlySidecarDoesNotStopTheRepair) {
  protect(random_bytes(5000));
  output("mkdir disc; mv file.ecc disc");
  const std::string worn = damage("disc/file.ecc");
  damage("file");
  output("chmod 555 disc");
  const auto command = [&](std::string_view verb) {
    return fmt::format("{}alternant {} file --sidecar disc/file.ecc", unprivileged(), verb);
  };
  EXPECT_TRUE(contains(run(command("verify")).err, "should mend it, but cannot write the sidecar again"));
  const Ran repaired = run(command("repair -q"));
  EXPECT_EQ(repaired.status, 1);
  EXPECT_TRUE(contains(repaired.err, "its sidecar is still damaged"));
  EXPECT_TRUE(holds("file", original_));
  EXPECT_TRUE(holds("disc/file.ecc", worn));

  EXPECT_TRUE(contains(run(command("verify")).err, "cannot write it again: its folder is read-only"));
  EXPECT_TRUE(contains(run(command("verify --json")).out, R"("sidecar_obstacle":"its folder is read-only")"));
  expect_refusal(command("repair"), "its folder is read-only");
}

TEST_F(Faults, VerifyPromisesNoRepairThatCannotBeWritten) {
  protect(random_bytes(5000));
  const std::string damaged = damage("file");
  EXPECT_TRUE(
      contains(run(faulty("FAULT_LACKS=room") + " verify file").err, "its disk lacks room for 4.9 KiB"));
  EXPECT_TRUE(contains(run(faulty("FAULT_LACKS='room link'") + " verify file").err, "room for 9.8 KiB"));
  output("chmod 555 .");
  EXPECT_TRUE(contains(run(unprivileged() + "alternant verify file").err, "cannot replace it: its folder"));
  expect_refusal(unprivileged() + "alternant repair file", "its folder is read-only");
  expect_untouched(damaged, sidecar_);
}

TEST_F(Faults, AFailedSyncOfTheFolderIsAnErrorAndLosesNothing) {
  protect(random_bytes(5000));
  const std::string damaged = damage("file");
  const std::string failing = faulty(fmt::format("FAULT_FOLDER_SYNC={}", EIO));
  for (const std::string words : {" repair file", " protect -f file", " encode -c dvb-204-188 file -o out"})
    expect_refusal(failing + words, "cannot sync the folder");
  EXPECT_TRUE(holds("file", original_));
  EXPECT_TRUE(holds("file.damaged", damaged));
  output(faulty(fmt::format("FAULT_FOLDER_SYNC={}", EINVAL)) + " protect -f file");
}

TEST_F(Faults, LongNamesAreCutBetweenCharacters) {
  const std::string contents = random_bytes(1000);
  for (const std::string character : {"a", "é", "語", "😀"}) {
    for (std::size_t bytes = 247; bytes <= 251; ++bytes) {
      std::string name(bytes % character.size(), 'x');
      while (name.size() < bytes) name += character;
      save(name, contents);
      const std::string command =
          faulty(bytes % 2 == 0 ? "FAULT_LACKS=bytes" : "FAULT_LACKS='bytes tmpfile link'");
      output(fmt::format("{} protect {}", command, name));
      for (const std::string ending : {".damaged", ".damaged.2"}) {
        const std::string damaged = damage(name);
        damage(name + ".ecc");
        output(fmt::format("{} repair {} && alternant verify {}", command, name, name));
        EXPECT_EQ(output("cat *" + ending), damaged);
      }
      EXPECT_EQ(output("ls | wc -l; rm ./*"), "4\n");
    }
  }
  save(std::string(252, 'a'), contents);
  expect_refusal("alternant protect a*", "too long; choose a shorter one with --sidecar");
}

TEST_F(Faults, APathMayBeAsLongAsTheSystemAllows) {
  std::string folder;
  while (folder.size() < 4080) folder += std::string(203, 'd') + "/";
  output("set -e; f=" + folder +
         "file.1234; mkdir -p ${f%/*}; seq 1000 >$f; alternant protect $f; echo >>$f; " +
         "alternant repair $f; seq 1000 | cmp - $f");
}

TEST_F(Faults, ASignalAtAnyStepOfARepairLosesNothing) {
  protect(random_bytes(5000));
  const std::string damaged = damage("file");
  const std::string worn = damage("file.ecc");
  for (const char* file_system : kFileSystems) {
    for (const int signal : {SIGINT, SIGKILL}) {
      for (int step = 1;; ++step) {
        SCOPED_TRACE(fmt::format("{}, signal {}, step {}", file_system, signal, step));
        output("rm ./*");
        save("file", damaged);
        save("file.ecc", worn);
        const std::string fault =
            fmt::format("{} FAULT_SIGNAL={} FAULT_BEFORE='any {}'", file_system, signal, step);
        const int status = run(faulty(fault) + " repair file; exit $?").status;
        ASSERT_TRUE(holds("file", damaged) || (holds("file", original_) && holds("file.damaged", damaged)));
        ASSERT_TRUE(holds("file.ecc", worn) || holds("file.ecc", sidecar_));
        EXPECT_TRUE(signal == SIGKILL || !contains(listing(), ".partial"));
        if (status == 0) {
          EXPECT_GT(step, 8);
          EXPECT_EQ(output("alternant verify file && ls"), "file\nfile.damaged\nfile.ecc\n");
          break;
        }
        ASSERT_EQ(status, 128 + signal);
      }
    }
  }
}

TEST_F(Faults, SignalsLeaveNoPartialFileUnlessTheyAreIgnored) {
  save("file", "contents");
  const auto command = [](int signal, std::string_view more = "") {
    return faulty(fmt::format("{} FAULT_LACKS=tmpfile FAULT_BEFORE='fsync 1' FAULT_SIGNAL={}", more, signal));
  };
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    for (const std::string words : {" protect file", " encode -c dvb-204-188 file -o out"}) {
      EXPECT_EQ(run(command(signal) + words + "; exit $?").status, 128 + signal);
      EXPECT_EQ(listing(), "file ");
    }
  }
  output(command(SIGHUP, "--ignore-signal=HUP") + " protect file");
  EXPECT_EQ(listing(), "file file.ecc ");
}

TEST_F(Faults, AFileThatIsReplacedMeanwhileIsLeftAlone) {
  protect(random_bytes(5000));
  const std::string damaged = damage("file");
  for (const char* file_system : kFileSystems) {
    // The newcomer has the same size and time.
    const auto replaced_before = [&](std::string_view call, std::string_view verb) {
      save("file", damaged);
      save("../new", random_bytes(5000, 2));
      const std::string fault = fmt::format(
          "{} FAULT_BEFORE='{}' FAULT_RUN='touch -r file ../new; mv ../new file'", file_system, call);
      expect_refusal(fmt::format("{} {} file", faulty(fault), verb), "changed while it was being read");
      expect_untouched(random_bytes(5000, 2), sidecar_);
    };
    replaced_before("open 1", "protect -f");
    for (const char* call : {"open 1", "fsync 1", "link 1", "fsync 2"}) replaced_before(call, "repair");
  }
}

TEST_F(Faults, AFileThatAppearsMeanwhileIsNotReplacedUnasked) {
  save("in", "contents");
  for (const char* file_system : kFileSystems) {
    const auto command = [&](std::string_view call, std::string_view script) {
      return faulty(fmt::format("{} FAULT_BEFORE='{}' FAULT_RUN='{}'", file_system, call, script));
    };
    for (const std::string words : {" protect in --sidecar out", " encode -c dvb-204-188 in -o out"}) {
      for (const char* call : {"open 1", "fsync 1"}) {
        expect_refusal(command(call, "echo precious >out") + words, "'out' appeared");
        EXPECT_EQ(output("cat out; rm out; ls"), "precious\nin\n");
      }
      expect_refusal(": >out; " + command("fsync 1", "echo precious >out") + words, "'out' appeared");
      expect_refusal(command("fsync 1", "ln -f in out") + words + " -f", "also the input");
      expect_refusal("rm out; " + command("fsync 1", "mkfifo out") + words + " -f", "'out' appeared");
      output("rm out; " + command("fsync 1", "echo old >out") + words +
             " -f && ! grep -qx old out && rm out");
    }
  }
  // At the very last moment.
  for (const char* fault : {"FAULT_BEFORE='link 1'", "FAULT_LACKS=tmpfile FAULT_BEFORE='rename 1'",
                            "FAULT_LACKS='tmpfile noreplace' FAULT_BEFORE='link 1'"}) {
    expect_refusal(faulty(fmt::format("{} FAULT_RUN='echo precious >out'", fault)) + " codes -o out",
                   "'out' appeared");
    EXPECT_EQ(output("cat out; rm out; ls"), "precious\nin\n");
  }
}

}  // namespace
}  // namespace alternant::tool
