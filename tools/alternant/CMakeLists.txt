include(GNUInstallDirs)
find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)
find_package(Boost REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
foreach(command ${commands})
  cmake_path(GET command STEM name)
  string(APPEND declarations "Command ${name}_command();\n")
  string(APPEND calls "${name}_command(), ")
endforeach()
configure_file(commands.cpp.in commands.cpp @ONLY)

if(WIN32)
  set(system windows)
else()
  set(system posix)
endif()

# All but main(), so that tests and fuzzers can link the readers.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp system/${system}/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(reference/[^/]*|entry\\.cpp)$")
add_library(alternant_tool STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/commands.cpp)
alternant_warnings(alternant_tool)
alternant_unit_per_folder(alternant_tool)
if(NOT MSVC)
  # The hot loops are the library's, so -O3 would only slow the build. GCC 12 sees overlap in "text" + string.
  target_compile_options(alternant_tool PRIVATE $<$<CONFIG:Release>:-O2> $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # A fused multiply-add rounds differently, and a seed must give the same noise on every machine.
  target_compile_options(alternant_tool PRIVATE -ffp-contract=off)
endif()
target_include_directories(alternant_tool PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR})
target_include_directories(alternant_tool SYSTEM PUBLIC ${XXHASH_INCLUDE_DIR})
target_compile_definitions(alternant_tool PUBLIC ALTERNANT_VERSION="${PROJECT_VERSION}" _FILE_OFFSET_BITS=64 _TIME_BITS=64)
# Older versions of Boost would use std::unary_function, which libc++ has dropped.
target_compile_definitions(alternant_tool PUBLIC BOOST_NO_CXX98_FUNCTION_BASE=)
target_link_libraries(alternant_tool PUBLIC alternant::alternant Boost::headers Threads::Threads)

add_executable(alternant_command main.cpp system/${system}/entry.cpp)
alternant_warnings(alternant_command)
target_link_libraries(alternant_command PRIVATE alternant_tool CLI11::CLI11)
# CLI11 is slow to optimise and runs once. Not -O0: the linker would keep its copies of shared inline functions.
target_compile_options(alternant_command PRIVATE $<$<CONFIG:Release>:-O1>)
if(MINGW)
  target_link_options(alternant_command PRIVATE -municode)
endif()
file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(alternant_command PROPERTIES OUTPUT_NAME alternant INSTALL_RPATH "${alternant_own_folder}/${libraries}")
install(TARGETS alternant_command)

# The manual page and the completions come from running a program, which a cross-build needs an emulator for.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_executable(alternant_reference reference/main.cpp reference/manual.cpp reference/completion.cpp)
  alternant_warnings(alternant_reference)
  target_link_libraries(alternant_reference PRIVATE alternant_tool)
  target_compile_options(alternant_reference PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
  set_target_properties(alternant_reference PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  set(generated alternant.1 alternant.bash _alternant alternant.fish)
  add_custom_command(OUTPUT ${generated} COMMAND alternant_reference DEPENDS alternant_reference)
  add_custom_target(alternant_manual ALL DEPENDS ${generated})

  set(built ${CMAKE_CURRENT_BINARY_DIR})
  install(FILES ${built}/alternant.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${built}/alternant.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
          RENAME alternant)
  install(FILES ${built}/_alternant DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  install(FILES ${built}/alternant.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
endif()
