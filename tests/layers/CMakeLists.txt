alternant_test(layers_tests)
target_sources(layers_tests PRIVATE ../decoder/words.cpp ../streams/drawn_stream.cpp)
