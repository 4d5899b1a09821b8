alternant_test(flash_tests)
target_sources(flash_tests PRIVATE ../decoder/words.cpp)
