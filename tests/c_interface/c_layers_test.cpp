// Frames with layers through the C interface.
#include <alternant/alternant.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <vector>

namespace {

TEST(CLayers, SectorsAreRefreshedRepairedAndClosedUp) {
  alt_framing* framing = alt_framing_new("cdrom-sector", nullptr, 0);
  ASSERT_NE(framing, nullptr);
  alt_frame_encoder* encoder = alt_frame_encoder_new(framing);
  alt_frame_decoder* decoder = alt_frame_decoder_new(framing, nullptr, nullptr, nullptr, 0);
  alt_framing_free(framing);

  // One sector of data, and one of sound.
  std::vector<std::uint8_t> expected(2048, 'd');
  std::vector<std::uint8_t> image(2 * 2352, 's');
  EXPECT_EQ(alt_encode_frames(encoder, expected.data(), image.data(), 1), 0);
  expected.resize(2048 + 2352, 's');
  image[16] = expected[0] = 'p';
  EXPECT_EQ(alt_refresh_frames(encoder, image.data(), 2), 0);
  image[500] ^= 1;
  std::array<int, 2> results{};
  EXPECT_GE(alt_decode_frames(decoder, image.data(), nullptr, 2, results.data()), 0);
  EXPECT_EQ(results, (std::array{1, 0}));

  std::vector<std::uint8_t> messages(image.size());
  std::array<std::size_t, 2> sizes{};
  EXPECT_EQ(alt_extract_messages(decoder, image.data(), messages.data(), 2), ALT_BAD_SIZE);
  EXPECT_EQ(alt_extract_varied_messages(decoder, image.data(), messages.data(), 2, sizes.data()), 0);
  EXPECT_EQ(sizes, (std::array<std::size_t, 2>{2048, 2352}));
  EXPECT_TRUE(std::equal(expected.begin(), expected.end(), messages.begin()));

  EXPECT_EQ(alt_extract_varied_messages(decoder, image.data(), messages.data(), 2, nullptr),
            ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_refresh_frames(encoder, nullptr, 1), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_refresh_frames(nullptr, image.data(), 1), ALT_BAD_ARGUMENT);
  alt_frame_decoder_free(decoder);
  alt_frame_encoder_free(encoder);
}

}  // namespace
