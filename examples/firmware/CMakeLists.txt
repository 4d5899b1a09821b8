# Firmware in C for a Cortex-M4, with no library at all. From the project's root:
#
#   cmake -S examples/firmware -B build/firmware --toolchain cortex-m4.cmake
#   cmake --build build/firmware
#   examples/firmware/emulate build/firmware/firmware
#   examples/firmware/emulate build/firmware/secrets
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES C CXX)

add_subdirectory(../.. alternant)

add_executable(firmware main.c board.c ecc.cpp)
add_executable(secrets secrets/main.c secrets/memory.c secrets/decoders.cpp board.c)
foreach(program firmware secrets)
  target_link_libraries(${program} PRIVATE alternant::embedded)
  target_link_options(${program} PRIVATE -nostdlib -T ${PROJECT_SOURCE_DIR}/board.ld)
endforeach()
