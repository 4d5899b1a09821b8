# The library as an overlay port, built from this checkout: vcpkg install alternant --overlay-ports=packaging/vcpkg
get_filename_component(checkout "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

vcpkg_cmake_configure(SOURCE_PATH "${checkout}"
                      OPTIONS -DBUILD_TESTING=OFF -DALTERNANT_TOOL=OFF -DALTERNANT_FEC=OFF -DALTERNANT_ISAL=OFF)
vcpkg_cmake_install()
vcpkg_cmake_config_fixup(CONFIG_PATH lib/cmake/alternant)
vcpkg_fixup_pkgconfig()

file(REMOVE_RECURSE "${CURRENT_PACKAGES_DIR}/debug/include" "${CURRENT_PACKAGES_DIR}/debug/share"
     "${CURRENT_PACKAGES_DIR}/share/doc")
vcpkg_install_copyright(FILE_LIST "${checkout}/LICENSE")
