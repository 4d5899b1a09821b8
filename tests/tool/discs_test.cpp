// The commands on frames with layers: discs and product codes.
#include "sandbox.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

class Discs : public Sandbox {
 protected:
  static constexpr std::size_t kSector = 2352;

  static void scratch(std::string& bytes, std::size_t start, std::size_t length) {
    const std::string noise = random_bytes(length, start);
    for (std::size_t i = 0; i < length; ++i)
      bytes[start + i] = static_cast<char>(bytes[start + i] ^ (noise[i] == 0 ? 1 : noise[i]));
  }
  std::string image_of(const std::string& data) const {
    return output("alternant encode -c cdrom-sector", data);
  }
};

TEST_F(Discs, AnImageIsRepairedAndItsBadSectorsAreListed) {
  const std::string data = random_bytes(2048 * 600);
  std::string expected = image_of(data);
  ASSERT_EQ(expected.size(), kSector * 600);
  EXPECT_TRUE(output("alternant decode -c cdrom-sector --list none", expected) == data);
  EXPECT_EQ(load("none"), "");

  for (const std::size_t sector : {0U, 77U, 599U}) scratch(expected, kSector * sector + 100, 1000);
  std::string image = expected;
  for (std::size_t sector = 1; sector < 599; sector += 3) scratch(image, kSector * sector + sector, 40);
  for (const char* threads : {"1", "3"}) {
    const Ran ran = run(
        fmt::format("alternant decode -c cdrom-sector --keep-parity --threads {0} --list bad{0}", threads),
        image);
    EXPECT_EQ(ran.status, 1) << ran.err;
    EXPECT_TRUE(ran.out == expected);
    EXPECT_EQ(load(fmt::format("bad{}", threads)), "0\n77\n599\n");
  }
}

TEST_F(Discs, ATrackOfSoundPassesThrough) {
  const std::string data = random_bytes(2048 * 3);
  const std::string sound = random_bytes(kSector * 300, 2);
  const std::string image = image_of(data) + sound;
  EXPECT_TRUE(output("alternant decode -c cdrom-sector", image) == data + sound);
  EXPECT_TRUE(output("alternant decode -c cdrom-sector", sound + image_of(data)) == sound + data);
  EXPECT_TRUE(output("alternant decode -c cdrom-sector --keep-parity", image) == image);
  EXPECT_TRUE(output("alternant encode -c cdrom-sector --refresh", image) == image);
}

TEST_F(Discs, WipedSectorsAreNotTakenForSound) {
  std::string image = image_of(random_bytes(2048 * 10));
  for (const std::size_t sector : {0U, 4U, 5U, 9U}) image.replace(kSector * sector, kSector, kSector, '\0');
  scratch(image, kSector * 6 + 100, 1000);
  const Ran ran = run("alternant decode -c cdrom-sector --keep-parity --list bad", image);
  EXPECT_EQ(ran.status, 1) << ran.err;
  EXPECT_TRUE(ran.out == image);
  EXPECT_EQ(load("bad"), "0\n4\n5\n6\n9\n");
}

TEST_F(Discs, ABitmapGivesTheDrivesErasures) {
  const std::string data = random_bytes(2048 * 3);
  std::string image = image_of(data);
  std::string bitmap(image.size() / 8, '\0');
  // Two bytes of every word of P. Neither end fills a byte of the bitmap, so the order of its bits matters.
  const std::size_t start = kSector + 501;
  scratch(image, start, 172);
  for (std::size_t at = start; at < start + 172; ++at)
    bitmap[at / 8] = static_cast<char>(bitmap[at / 8] | 0x80 >> at % 8);
  save("c2", bitmap);
  EXPECT_EQ(run("alternant decode -c cdrom-sector", image).status, 1);
  EXPECT_TRUE(output("alternant decode -c cdrom-sector --erasure-bitmap c2", image) == data);

  save("c2", bitmap.substr(0, 300));
  const Ran ran = run("alternant decode -c cdrom-sector --erasure-bitmap c2", image);
  EXPECT_EQ(ran.status, 2);
  EXPECT_TRUE(contains(ran.err, "c2"));
}

TEST_F(Discs, ABitmapAndAListServeOneCodeToo) {
  std::string words = output("alternant encode -c rs:m=8,n=8,k=6", "first second");
  scratch(words, 8, 2);
  save("lost", std::string("\x00\xc0", 2));
  EXPECT_EQ(output("alternant decode -c rs:m=8,n=8,k=6 --erasure-bitmap lost", words), "first second");
  EXPECT_EQ(run("alternant decode -c rs:m=8,n=8,k=6 --radius 0 --list bad", words).status, 1);
  EXPECT_EQ(load("bad"), "1\n");
}

TEST_F(Discs, RefreshKeepsAPatchThatDecodeWouldUndo) {
  const std::string data = random_bytes(2048 * 4);
  std::string image = image_of(data);
  image.replace(2 * kSector + 16, 5, "patch");
  EXPECT_TRUE(output("alternant decode -c cdrom-sector", image) == data);
  EXPECT_TRUE(output("alternant encode -c cdrom-sector --refresh", image) ==
              image_of(std::string(data).replace(2 * 2048, 5, "patch")));
}

TEST_F(Discs, SoundThatIsLostIsMarked) {
  const std::string sound = random_bytes(24 * 500);
  std::string disc = output("alternant encode -c cd-circ", sound);
  ASSERT_EQ(disc.size(), 32U * 611);
  scratch(disc, 32 * 200, 32 * 12);
  EXPECT_TRUE(output("alternant decode -c cd-circ --marks none", disc) == sound);
  EXPECT_TRUE(holds("none", std::string(sound.size(), '\0')));

  scratch(disc, 32 * 212, 32 * 20);
  const Ran ran = run("alternant decode -c cd-circ --marks marks", disc);
  EXPECT_EQ(ran.status, 1) << ran.err;
  const std::string marks = load("marks");
  ASSERT_EQ(ran.out.size(), sound.size());
  ASSERT_EQ(marks.size(), sound.size());
  for (std::size_t at = 0; at < sound.size(); ++at)
    ASSERT_TRUE(marks[at] == '\xff' || (marks[at] == 0 && ran.out[at] == sound[at])) << at;
  EXPECT_FALSE(ran.out == sound);
  EXPECT_LE(std::ranges::count(marks, '\xff'), 24 * 36);
}

TEST_F(Discs, CorruptTakesTheWholeFrameForAWord) {
  for (const auto& [code, bytes, errors] : {std::tuple{"cdrom-sector", 2048U, 10},
                                            {"dvd-ecc-block", 33024U, 500},
                                            {"'product(rs:m=8,n=32,k=28;rs:m=8,n=20,k=16)'", 448U, 8},
                                            {"'product(bch:n=31,k=16;bch:n=31,k=16)'", 32U, 15}}) {
    const std::string data = random_bytes(3 * bytes);
    const Ran ran = run(
        fmt::format(
            "alternant encode -q -c {0} | alternant corrupt -q -c {0} --errors {1} | alternant decode -c {0}",
            code, errors),
        data);
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_TRUE(ran.out == data) << code;
    EXPECT_TRUE(contains(ran.err, fmt::format("3 corrected ({} ", 3 * errors)));
  }
}

TEST_F(Discs, TurboDecodesAProductFromLlrs) {
  const std::string code = "-c 'product(ebch:n=8,k=4;ebch:n=8,k=4)'";
  const std::string frame = output("alternant encode " + code, "ok");
  ASSERT_EQ(frame.size(), 8U);
  // Nine wrong bits in a square are nearer to another codeword, but they are weak.
  std::string llrs;
  for (std::size_t bit = 0; bit < 64; ++bit) {
    const float value = (frame[bit / 8] >> (7 - bit % 8) & 1) != 0 ? -4 : 4;
    const float llr = bit / 8 < 3 && bit % 8 < 3 ? value / -8 : value;
    llrs.append(reinterpret_cast<const char*>(&llr), sizeof llr);
  }
  EXPECT_EQ(output("alternant decode --soft --method turbo " + code, llrs), "ok");
  EXPECT_EQ(output("alternant decode --soft " + code, llrs), "ok");
  expect_refusal("alternant decode --soft --method osd " + code, "turbo", llrs);
  expect_refusal("alternant decode --soft --method turbo -c rs:m=8,n=8,k=6", "product");
}

TEST_F(Discs, SimulateShowsWhatTurboGains) {
  const auto lost = [&](const char* decoder) {
    const std::string json =
        output(fmt::format("alternant simulate -c 'product(ebch:n=32,k=26;ebch:n=32,k=26)' --decoder {} "
                           "--ebn0 3.5 --max-errors 0 --max-frames 200 --json",
                           decoder));
    const std::string key = R"("frame_errors":)";
    return std::stod(json.substr(json.find(key) + key.size()));
  };
  EXPECT_GT(lost("hard"), 100);
  EXPECT_LT(lost("turbo"), 4);
}

}  // namespace
}  // namespace alternant::tool
