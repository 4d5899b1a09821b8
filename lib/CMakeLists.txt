file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp ${PROJECT_SOURCE_DIR}/codes/*.cpp)
include(kernels/isa/sources.cmake)
list(REMOVE_ITEM sources ${instruction_sets})

# Each of these chooses its instruction set, so none may share a unit. They are slow to compile, and being apart lets
# the fuzzers take them as the other sanitized builds have them.
add_library(alternant_kernels OBJECT ${kernels})
add_library(alternant ${sources} $<TARGET_OBJECTS:alternant_kernels>)
add_library(alternant::alternant ALIAS alternant)
alternant_unit_per_folder(alternant)
# What many programs do not use. tests/package/check-linking holds these lines to their purpose.
alternant_unit_apart(reed_solomon codes/reed_solomon.cpp codes/storage.cpp codes/extension.cpp codes/family_*.cpp)
alternant_unit_apart(spec codes/spec*.cpp codes/key_reader.cpp codes/layout_*.cpp codes/*catalogue.cpp codes/advice.cpp
                     codes/controllers.cpp codes/formulas.cpp codes/hamming.cpp)
alternant_unit_apart(stacks lib/layers/stack.cpp lib/layers/page_tables.cpp)
alternant_unit_apart(other_fields lib/field/extension_field.cpp lib/field/prime_field.cpp)
file(GLOB entries interface/*.cpp)
foreach(entry ${entries})
  cmake_path(GET entry STEM name)
  alternant_unit_apart(interface_${name} lib/interface/${name}.cpp)
endforeach()
foreach(target alternant alternant_kernels)
  alternant_warnings(${target})
  # GCC 12 sees overlap in "text" + string.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # A program that is linked with --gc-sections then drops each function that it does not reach.
  target_compile_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:-ffunction-sections>)
  # A parent project with no build type would otherwise get kernels that are many times slower.
  target_compile_options(${target} PRIVATE $<$<AND:$<CONFIG:>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O3>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                             PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE ALTERNANT_VERSION="${PROJECT_VERSION}")
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
endforeach()
set_target_properties(alternant_kernels PROPERTIES UNITY_BUILD OFF)
# GCC spills wide vectors as if Windows aligned the stack for them, which it does not (GCC's bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_compile_options(alternant_kernels PRIVATE -Wa,-muse-unaligned-vector-move)
endif()
# Inline checks in unrolled loops take minutes to compile. ASan still checks every access, through a call.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_FLAGS MATCHES "-fsanitize=address,undefined")
  target_compile_options(alternant_kernels PRIVATE -fno-sanitize=pointer-overflow
                         "SHELL:-mllvm -asan-instrumentation-with-call-threshold=0")
endif()
set_target_properties(alternant PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
# For identify(). By name, so that our package depends on no other.
target_link_libraries(alternant PRIVATE ${CMAKE_THREAD_LIBS_INIT})

# For those of our own targets that call what a shared library hides: the same objects in an archive.
add_library(alternant_internals STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:alternant> $<TARGET_OBJECTS:alternant_kernels>)
add_dependencies(alternant_internals alternant)
set_target_properties(alternant_internals PROPERTIES LINKER_LANGUAGE CXX)
target_compile_features(alternant_internals PUBLIC cxx_std_20)
target_include_directories(alternant_internals PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(alternant_internals PUBLIC ${CMAKE_THREAD_LIBS_INIT})
