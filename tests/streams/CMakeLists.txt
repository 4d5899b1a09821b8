alternant_test(streams_tests)
target_sources(streams_tests PRIVATE ../decoder/words.cpp)
