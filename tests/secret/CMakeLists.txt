alternant_test(secret_tests)

# The same decoders once more, which the tests call only on a processor that can run them.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT WIN32)
  target_sources(secret_tests PRIVATE avx2/subjects.cpp)
  set_source_files_properties(avx2/subjects.cpp PROPERTIES COMPILE_OPTIONS -mavx2 SKIP_UNITY_BUILD_INCLUSION ON)
  target_compile_definitions(secret_tests PRIVATE ALTERNANT_TEST_AVX2)
endif()
