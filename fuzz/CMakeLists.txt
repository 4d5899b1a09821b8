# One libFuzzer program per source. fuzz/run builds and runs them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  cmake_path(GET source STEM name)
  # Other builds only list the sources, so that clang-tidy and editors know how to compile them.
  if(ALTERNANT_FUZZ)
    add_executable(fuzz_${name} ${source})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT EXCLUDE_FROM_ALL ${source})
  endif()
  alternant_warnings(fuzz_${name})
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR})
  if(name MATCHES "^(spec|decoder)$")
    target_link_libraries(fuzz_${name} PRIVATE alternant::alternant)
  else()
    target_link_libraries(fuzz_${name} PRIVATE alternant_tool)
  endif()
endforeach()

# Tracing the comparisons of the arithmetic loops would take most of the time, and guide nothing.
if(ALTERNANT_FUZZ)
  target_compile_options(alternant PRIVATE -fno-sanitize-coverage=trace-cmp,stack-depth)
endif()
