alternant_test(controllers_tests alternant_internals)
target_sources(controllers_tests PRIVATE ../decoder/words.cpp)
