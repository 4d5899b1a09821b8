# The drop-ins for libfec's two dialects, each shared and static. Only fec.cpp knows which it is.
function(alternant_fec_objects target)
  add_library(${target} OBJECT ${ARGN})
  alternant_warnings(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE alternant::alternant)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# For pthread_atfork, where the C library lacks it. By name, so that our package depends on no other.
find_package(Threads REQUIRED)

function(alternant_fec_dialect name description)
  set(headers ${CMAKE_CURRENT_SOURCE_DIR}/include/alternant-${name})
  alternant_fec_objects(alternant_${name}_objects fec.cpp)
  target_include_directories(alternant_${name}_objects PRIVATE ${headers})
  set(objects $<TARGET_OBJECTS:alternant_${name}_objects> $<TARGET_OBJECTS:alternant_fec_common>)

  add_library(alternant_${name} SHARED ${objects})
  add_library(alternant_${name}_static STATIC ${objects})
  alternant_export_only(alternant_${name} ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  alternant_link_from_c(alternant_${name}_static)
  set_target_properties(alternant_${name} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                        INSTALL_RPATH ${alternant_own_folder})
  foreach(kind ${name} ${name}_static)
    add_library(alternant::${kind} ALIAS alternant_${kind})
    target_link_libraries(alternant_${kind} PRIVATE alternant::alternant ${CMAKE_THREAD_LIBS_INIT})
    target_include_directories(alternant_${kind} INTERFACE $<BUILD_INTERFACE:${headers}>)
    set_target_properties(alternant_${kind} PROPERTIES OUTPUT_NAME alternant-${name} EXPORT_NAME ${kind})
  endforeach()

  if(ALTERNANT_INSTALL)
    # In a folder of its own, so that it can be installed beside libfec's header.
    install(TARGETS alternant_${name} alternant_${name}_static EXPORT alternant
            INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/alternant-${name})
    install(DIRECTORY ${headers} TYPE INCLUDE)
    alternant_pkg_config(alternant-${name} DESCRIPTION "${description}" INCLUDE alternant-${name}
                         PRIVATE alternant ${alternant_cxx_runtime} ${CMAKE_THREAD_LIBS_INIT})
  endif()
endfunction()

alternant_fec_objects(alternant_fec_common codec.cpp dual_basis.cpp kept_codecs.cpp)
alternant_fec_dialect(fec "The Reed-Solomon functions of Debian's libfec, on alternant's decoder")
alternant_fec_dialect(fec3 "The Reed-Solomon functions of Karn's libfec 3.0.1, on alternant's decoder")
