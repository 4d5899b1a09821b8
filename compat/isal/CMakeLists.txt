# The drop-in for ISA-L. It calls kernels that a shared libalternant hides, and so takes their objects.
add_library(alternant_isal SHARED arithmetic.cpp isal.cpp)
add_library(alternant::isal ALIAS alternant_isal)
alternant_warnings(alternant_isal)
alternant_export_only(alternant_isal ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_libraries(alternant_isal PRIVATE alternant_internals)
set_target_properties(alternant_isal PROPERTIES OUTPUT_NAME alternant-isal EXPORT_NAME isal CXX_VISIBILITY_PRESET hidden
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
# Its tables are never freed, so it must stay loaded, or each dlopen would make them again.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(alternant_isal PRIVATE LINKER:-z,nodelete)
endif()

# ISA-L's name goes in a folder that no loader searches unasked: other programs need its other functions.
set(private_folder $<TARGET_FILE_DIR:alternant_isal>/alternant-isal)
add_custom_command(TARGET alternant_isal POST_BUILD VERBATIM
  COMMAND ${CMAKE_COMMAND} -E make_directory ${private_folder}
  COMMAND ${CMAKE_COMMAND} -E create_symlink ../$<TARGET_SONAME_FILE_NAME:alternant_isal> ${private_folder}/libisal.so.2)

if(ALTERNANT_INSTALL)
  install(TARGETS alternant_isal EXPORT alternant)
  install(DIRECTORY ${private_folder} TYPE LIB)
endif()
