// A chip through the C interface.
#include <alternant/alternant.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <vector>

namespace {

TEST(CFlash, ASecondReadMendsAPageAndABadBlockIsLeftOut) {
  alt_framing* framing = alt_framing_new("smartmedia:page=512,spare=16,block=2", nullptr, 0);
  ASSERT_NE(framing, nullptr);
  EXPECT_EQ(alt_framing_is_flash(framing), 1);
  EXPECT_EQ(alt_framing_block(framing), 2U);
  alt_frame_encoder* encoder = alt_frame_encoder_new(framing);
  alt_frame_decoder* decoder = alt_frame_decoder_new(framing, nullptr, nullptr, nullptr, 0);
  alt_reread_decoder* rereader = alt_reread_decoder_new(framing, nullptr, nullptr, 0);
  alt_framing_free(framing);

  std::vector<std::uint8_t> data(4 * 512);
  for (std::size_t i = 0; i < data.size(); ++i) data[i] = static_cast<std::uint8_t>(i * i / 7);
  std::vector<std::uint8_t> dump(4 * 528);
  EXPECT_EQ(alt_encode_frames(encoder, data.data(), dump.data(), 4), 0);
  dump[517] = 0;
  const std::vector<std::uint8_t> again = dump;
  dump[2 * 528] ^= 3;
  std::array<int, 8> results{};
  EXPECT_EQ(alt_decode_frames(decoder, dump.data(), nullptr, 4, results.data()), ALT_UNCORRECTABLE);

  const void* rereads[] = {again.data()};
  EXPECT_EQ(alt_decode_rereads(rereader, dump.data(), rereads, 1, 4, results.data(), nullptr), 2);
  EXPECT_EQ(results, (std::array{-8, -8, -8, int{ALT_BAD_BLOCK}, 2, 0, 0, 0}));
  EXPECT_EQ(alt_decode_rereads(rereader, dump.data(), nullptr, 1, 4, nullptr, nullptr), ALT_BAD_ARGUMENT);

  std::vector<std::uint8_t> messages(dump.size());
  std::array<std::size_t, 4> sizes{};
  EXPECT_EQ(alt_extract_messages(decoder, dump.data(), messages.data(), 4), ALT_BAD_SIZE);
  EXPECT_EQ(alt_extract_varied_messages(decoder, dump.data(), messages.data(), 4, sizes.data()), 0);
  EXPECT_EQ(sizes, (std::array<std::size_t, 4>{0, 0, 512, 512}));
  EXPECT_TRUE(std::equal(data.begin() + 1024, data.end(), messages.begin()));
  alt_reread_decoder_free(rereader);
  alt_frame_decoder_free(decoder);
  alt_frame_encoder_free(encoder);
}

}  // namespace
