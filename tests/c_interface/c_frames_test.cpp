// Frames through the C interface.
#include <alternant/alternant.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <vector>

namespace {

TEST(CFrames, AStreamIsSentAndFoundAgain) {
  std::array<char, 200> why{};
  alt_framing* framing = alt_framing_new("ax100", why.data(), why.size());
  alt_transmitter* transmitter = alt_transmitter_new(framing, why.data(), why.size());
  ASSERT_NE(transmitter, nullptr) << why.data();
  EXPECT_EQ(alt_frame_encoder_new(framing), nullptr);
  EXPECT_EQ(alt_transmitter_message_bytes(transmitter), 223U);
  alt_sent sent{};
  EXPECT_EQ(alt_transmitter_send(transmitter, "", 0, &sent), ALT_BAD_SIZE);
  ASSERT_EQ(alt_transmitter_send(transmitter, "beacon", 6, &sent), 0);
  std::vector<std::uint8_t> packed(sent.data, sent.data + sent.bytes);
  packed[10] ^= 1;
  std::vector<std::uint8_t> bits(3);
  for (std::size_t bit = 0; bit < sent.frame_bits; ++bit)
    bits.push_back(packed[bit / 8] >> (7 - bit % 8) & 1);
  std::vector<float> floats;
  std::vector<std::int8_t> inverted;
  for (const std::uint8_t bit : bits) {
    floats.push_back(bit != 0 ? -1 : 1);
    inverted.push_back(bit != 0 ? 9 : -9);
  }
  EXPECT_EQ(alt_transmitter_finish(transmitter, &sent), 0);

  std::string heard;
  const alt_frame_handler note = [](void* text, const alt_received_frame* frame) {
    *static_cast<std::string*>(text) += std::string(frame->message, frame->message + frame->message_bytes) +
                                        "@" + std::to_string(frame->offset) + "+" +
                                        std::to_string(frame->results[0]) +
                                        (frame->inverted != 0 ? "~ " : " ");
  };
  const alt_soft_options soft{};
  alt_receiver_options options{};
  options.soft = &soft;
  alt_receiver* receiver = alt_receiver_new(framing, &options, note, &heard, why.data(), why.size());
  alt_framing_free(framing);
  ASSERT_NE(receiver, nullptr) << why.data();
  EXPECT_EQ(alt_receiver_push_packed(receiver, packed.data(), nullptr, packed.size()), 0);
  EXPECT_EQ(alt_receiver_finish(receiver), 0);
  EXPECT_EQ(alt_receiver_push_bits(receiver, bits.data(), nullptr, bits.size()), 0);
  EXPECT_EQ(alt_receiver_push_floats(receiver, floats.data(), floats.size()), 0);
  EXPECT_EQ(alt_receiver_push_int8(receiver, inverted.data(), inverted.size()), 0);
  EXPECT_EQ(alt_receiver_push_int8(receiver, nullptr, 1), ALT_BAD_ARGUMENT);
  EXPECT_EQ(heard, "beacon@0+1 beacon@3+1 beacon@366+1 beacon@729+1~ ");
  EXPECT_EQ(alt_receiver_get_totals(receiver).passed_over, 9U);
  alt_receiver_free(receiver);
  alt_transmitter_free(transmitter);

  framing = alt_framing_new("ccsds-255-223", nullptr, 0);
  EXPECT_EQ(alt_receiver_new(framing, nullptr, note, nullptr, why.data(), why.size()), nullptr);
  EXPECT_NE(std::string(why.data()).find("no marker"), std::string::npos) << why.data();
  alt_framing_free(framing);
}

TEST(CFrames, EncodeRepairAndExtract) {
  using Octets = std::vector<std::uint8_t>;
  std::array<char, 200> text{};
  alt_framing* framing = alt_framing_new("pocsag-32-21", text.data(), text.size());
  ASSERT_NE(framing, nullptr) << text.data();
  EXPECT_EQ(alt_code_syndrome_count(alt_framing_code(framing)), 5);
  EXPECT_EQ(alt_framing_words(framing), 1);
  EXPECT_EQ(alt_framing_frame_bytes(framing), 4);
  EXPECT_EQ(alt_framing_message_bytes(framing), 3);
  EXPECT_GT(alt_framing_spec(framing, text.data(), text.size()), 0);
  EXPECT_NE(std::string(text.data()).find("ecc=11bits@2+5bits"), std::string::npos) << text.data();
  EXPECT_NEAR(alt_log10_miscorrection(framing, 2), std::log10(529 / 2048.0), 1e-12);
  EXPECT_NEAR(alt_frame_error_rate(framing, 0, 0.01), 1 - std::pow(0.99, 32), 1e-12);
  EXPECT_NEAR(alt_frame_erasure_rate(framing, 1), 1, 1e-12);
  EXPECT_NEAR(alt_noise_deviation(framing, 10 * std::log10(16 / 21.0)), 1, 1e-9);
  EXPECT_EQ(alt_framing_frame_bits(framing), 32U);
  EXPECT_EQ(alt_framing_message_bits(framing), 21U);
  EXPECT_NEAR(alt_gaussian_flip_rate(framing, 10 * std::log10(16 / 21.0)), 0.158655, 1e-6);
  const alt_soft_options soft{};
  alt_frame_encoder* encoder = alt_frame_encoder_new(framing);
  alt_frame_decoder* decoder = alt_frame_decoder_new(framing, nullptr, &soft, nullptr, 0);
  alt_framing_free(framing);

  const Octets messages{0x0f, 0x9a, 0x42, 0x0f, 0x51, 0x38};
  const Octets sent{0x7c, 0xd2, 0x15, 0xd8, 0x7a, 0x89, 0xc1, 0x97};
  Octets frames(8);
  EXPECT_EQ(alt_encode_frames(encoder, messages.data(), frames.data(), 2), 0);
  EXPECT_EQ(frames, sent);
  std::array<int, 2> results{};
  frames[0] ^= 0x07;
  frames[7] ^= 0x81;
  EXPECT_EQ(alt_decode_frames(decoder, frames.data(), nullptr, 2, results.data()), ALT_UNCORRECTABLE);
  EXPECT_EQ(results, (std::array<int, 2>{ALT_UNCORRECTABLE, 2}));
  const Octets erased{0x0f, 0, 0, 0, 0, 0, 0, 0};
  EXPECT_EQ(alt_decode_frames(decoder, frames.data(), erased.data(), 2, nullptr), 3);
  EXPECT_EQ(alt_extract_messages(decoder, frames.data(), frames.data(), 2), 0);
  EXPECT_EQ(Octets(frames.begin(), frames.begin() + 6), messages);

  std::array<std::uint32_t, 3> listed{};
  const alt_corrections room{listed.data(), nullptr, listed.size()};
  Octets one_wrong{0, 0x10, 0, 0};
  EXPECT_EQ(alt_decode_frames_listing(decoder, one_wrong.data(), nullptr, 1, nullptr, &room), 1);
  EXPECT_EQ(listed[0], 11U);

  std::vector<float> llrs(32, 4);
  llrs[5] = -0.5;
  EXPECT_EQ(
      alt_decode_soft_frames_listing(decoder, llrs.data(), one_wrong.data(), 1, nullptr, nullptr, &room), 1);
  EXPECT_EQ(listed[0], 5U);
  llrs[5] = 4;
  llrs[1] = llrs[8] = llrs[30] = -0.5;
  EXPECT_EQ(alt_decode_soft_frames(decoder, llrs.data(), frames.data(), 1, results.data(), nullptr), 3);
  alt_soft_score score{};
  EXPECT_EQ(alt_decode_soft_frames(decoder, llrs.data(), frames.data(), 1, nullptr, &score), 3);
  EXPECT_EQ(score.cost, 1.5F);
  EXPECT_EQ(Octets(frames.begin(), frames.begin() + 4), Octets(4));

  EXPECT_EQ(alt_encode_frames(encoder, nullptr, frames.data(), 1), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_decode_frames(nullptr, frames.data(), nullptr, 1, nullptr), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_decode_frames(decoder, frames.data(), nullptr, SIZE_MAX / 2, nullptr), ALT_BAD_SIZE);
  alt_frame_encoder_free(encoder);
  alt_frame_decoder_free(decoder);
}

TEST(CFrames, SayWhyTheyCannotBeBuilt) {
  std::array<char, 200> why{};
  EXPECT_EQ(alt_framing_new("rs:n=10,k=6,frame=9", why.data(), why.size()), nullptr);
  EXPECT_NE(std::string(why.data()).find("leaves the frame"), std::string::npos);
  EXPECT_EQ(alt_code_new("pocsag-32-21", why.data(), why.size()), nullptr);
  EXPECT_NE(std::string(why.data()).find("layout"), std::string::npos);
  EXPECT_EQ(alt_frame_decoder_new(nullptr, nullptr, nullptr, nullptr, 0), nullptr);
  EXPECT_EQ(alt_frame_encoder_new(nullptr), nullptr);
  EXPECT_TRUE(std::isnan(alt_log10_miscorrection(nullptr, 1)));
}

}  // namespace
