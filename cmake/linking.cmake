# What our libraries export, and what a C program needs to link them.

# The libraries that the C++ compiler links and the C compiler does not, such as stdc++ and m.
set(alternant_cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM alternant_cxx_runtime "" ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_DUPLICATES alternant_cxx_runtime)

# How a run-time search path names the folder of the file that has it.
if(APPLE)
  set(alternant_own_folder @loader_path)
else()
  set(alternant_own_folder $ORIGIN)
endif()

# A static library cannot name that runtime itself, so its target does.
function(alternant_link_from_c target)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    foreach(library ${alternant_cxx_runtime})
      target_link_libraries(${target} INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
    endforeach()
  endif()
endfunction()

# Hidden visibility alone would still export every template of namespace std that the library instantiates.
function(alternant_export_only target map)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL SHARED_LIBRARY AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    target_link_options(${target} PRIVATE LINKER:--version-script=${map})
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${map})
  endif()
endfunction()
