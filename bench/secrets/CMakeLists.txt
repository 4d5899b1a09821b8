# One program for each path of <alternant/secret.hpp>.
function(secrets_bench name)
  add_executable(${name} secrets_bench.cpp)
  alternant_warnings(${name})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${name} PRIVATE -O2 ${ARGN})
  target_link_libraries(${name} PRIVATE alternant::embedded benchmark::benchmark_main)
endfunction()

secrets_bench(secrets_bench)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  secrets_bench(secrets_avx2_bench -mavx2)
endif()
