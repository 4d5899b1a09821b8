# The extension module. It is built into a copy of the package, which setup.py takes and the tests can import.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
if(NOT ALTERNANT_PYBIND11_HEADERS)
  find_path(ALTERNANT_PYBIND11_HEADERS pybind11/pybind11.h REQUIRED)
endif()

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
Python_add_library(alternant_python MODULE WITH_SOABI ${sources})
alternant_warnings(alternant_python)
target_include_directories(alternant_python SYSTEM PRIVATE ${ALTERNANT_PYBIND11_HEADERS})
target_link_libraries(alternant_python PRIVATE alternant)
# Every file would spend most of its time on pybind11's headers.
set_target_properties(alternant_python PROPERTIES
  OUTPUT_NAME _native
  LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}/alternant>
  UNITY_BUILD ON
  UNITY_BUILD_BATCH_SIZE 0
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Another module in the process may hold another version of the library.
  target_link_options(alternant_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)
endif()

file(GLOB package CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} alternant/*.py alternant/*.pyi alternant/py.typed)
foreach(file ${package})
  configure_file(${file} ${file} COPYONLY)
endforeach()
