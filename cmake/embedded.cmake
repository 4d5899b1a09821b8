# alternant::embedded is <alternant/embedded.hpp> and <alternant/secret.hpp>, which have nothing to build or to link.
string(COMPARE EQUAL "${CMAKE_SYSTEM_NAME}" Generic alternant_bare_metal)
option(ALTERNANT_EMBEDDED_ONLY "Define alternant::embedded, and build and install nothing" ${alternant_bare_metal})

add_library(alternant_embedded INTERFACE)
add_library(alternant::embedded ALIAS alternant_embedded)
set_target_properties(alternant_embedded PROPERTIES EXPORT_NAME embedded)
target_compile_features(alternant_embedded INTERFACE cxx_std_20)
target_include_directories(alternant_embedded INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)

if(ALTERNANT_INSTALL AND NOT ALTERNANT_EMBEDDED_ONLY)
  include(GNUInstallDirs)
  install(TARGETS alternant_embedded EXPORT alternant INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endif()
