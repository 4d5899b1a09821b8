alternant_test(identify_tests)
target_sources(identify_tests PRIVATE ../decoder/words.cpp)

# A small blind trial. Sanitizers and emulators would take too long over it.
find_program(ALTERNANT_PYTHON3 python3)
if(ALTERNANT_PYTHON3 AND TARGET alternant_command AND CMAKE_BUILD_TYPE STREQUAL Release AND UNIX
   AND NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  add_test(NAME blind_trial COMMAND ${ALTERNANT_PYTHON3} ${CMAKE_CURRENT_SOURCE_DIR}/blind_trial.py
                                    $<TARGET_FILE:alternant_command> --cases 24 --effort 0.15 --least 0.6 --jobs 1)
endif()
