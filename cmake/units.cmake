# Reading the standard headers is most of a file's compile time. So unless CMAKE_UNITY_BUILD is OFF, the sources of
# each folder are compiled as one unit, and their private names must differ.
function(alternant_unit_per_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# A linker takes a unit whole or not at all, so this gives the sources that match these patterns one of their own.
# The builds that only check set CMAKE_UNITY_BUILD to ON, and do without.
function(alternant_unit_apart name)
  if(NOT CMAKE_UNITY_BUILD)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE patterns)
    file(GLOB sources ${patterns})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  endif()
endfunction()
