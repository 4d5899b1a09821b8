# libalternant-fec, shared and static, from one compilation.
add_library(alternant_fec_objects OBJECT codec.cpp dual_basis.cpp fec.cpp)
alternant_warnings(alternant_fec_objects)
target_include_directories(alternant_fec_objects PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(alternant_fec_objects PRIVATE alternant::alternant)
set_target_properties(alternant_fec_objects PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

add_library(alternant_fec SHARED $<TARGET_OBJECTS:alternant_fec_objects>)
add_library(alternant_fec_static STATIC $<TARGET_OBJECTS:alternant_fec_objects>)
alternant_export_only(alternant_fec ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
alternant_link_from_c(alternant_fec_static)
set_target_properties(alternant_fec PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                      INSTALL_RPATH $ORIGIN)
foreach(name fec fec_static)
  add_library(alternant::${name} ALIAS alternant_${name})
  target_link_libraries(alternant_${name} PRIVATE alternant::alternant)
  target_include_directories(alternant_${name} INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
  set_target_properties(alternant_${name} PROPERTIES OUTPUT_NAME alternant-fec EXPORT_NAME ${name})
endforeach()

if(ALTERNANT_INSTALL)
  # In a folder of its own, so that it can be installed beside libfec's header.
  set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/alternant-fec)
  install(TARGETS alternant_fec alternant_fec_static EXPORT alternant INCLUDES DESTINATION ${header_folder})
  install(FILES fec.h DESTINATION ${header_folder})
  alternant_pkg_config(alternant-fec DESCRIPTION "The Reed-Solomon functions of libfec, on alternant's decoder"
                       INCLUDE alternant-fec PRIVATE alternant ${alternant_cxx_runtime})
endif()
