# What `cmake --install` and the Debian package hold; see docs/guides/install.md.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(data ${CMAKE_INSTALL_DATADIR}/chipbus)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/chipbus)

install(TARGETS chipbus chipbus_model chipbus_testbench chipbus_verilated EXPORT chipbus)
install(DIRECTORY model/include/ testbench/include/ TYPE INCLUDE)
install(EXPORT chipbus NAMESPACE chipbus:: FILE chipbusTargets.cmake DESTINATION ${config})
configure_package_config_file(cmake/chipbusConfig.cmake.in chipbusConfig.cmake
  INSTALL_DESTINATION ${config} PATH_VARS data NO_CHECK_REQUIRED_COMPONENTS_MACRO)
# Releases only add to the interface, so a project that asks for an earlier one takes this one.
write_basic_package_version_file(chipbusConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/chipbusConfig.cmake
              ${PROJECT_BINARY_DIR}/chipbusConfigVersion.cmake DESTINATION ${config})

# What the CMake functions read keeps its place in the tree, so they find it the same way in both.
install(FILES cmake/ChipbusCard.cmake cmake/ChipbusFindVerilator.cmake cmake/ChipbusLibraries.cmake
              cmake/ChipbusProgram.cmake DESTINATION ${data}/cmake)
install(DIRECTORY rtl DESTINATION ${data} PATTERN CMakeLists.txt EXCLUDE)
install(DIRECTORY sw/sdk DESTINATION ${data}/sw PATTERN CMakeLists.txt EXCLUDE)
install(FILES sw/shared/host_port.h DESTINATION ${data}/sw/sdk/include)
install(DIRECTORY testbench/expansion/module DESTINATION ${data}/testbench/expansion)
install(FILES model/machine/card/chip.h DESTINATION ${data}/model/machine/card)
install(FILES testbench/expansion/card_signal.h testbench/expansion/verilated_context.h
              testbench/expansion/verilated_signals.h
        DESTINATION ${data}/testbench/expansion)

# So do the pages, for their links' sake.
install(FILES README.md DESTINATION ${data})
install(DIRECTORY docs waves DESTINATION ${data} PATTERN *.in EXCLUDE)
install(FILES testbench/probes/README.md DESTINATION ${data}/testbench/probes)

add_custom_command(OUTPUT chipbus.1
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:chipbus> -DVERSION=${PROJECT_VERSION}
          -DTEMPLATE=${PROJECT_SOURCE_DIR}/docs/chipbus.1.in -DPAGE=chipbus.1
          -P ${PROJECT_SOURCE_DIR}/cmake/WriteManPage.cmake
  DEPENDS chipbus docs/chipbus.1.in cmake/WriteManPage.cmake
  COMMENT "Writing the manual page" VERBATIM)
add_custom_target(man ALL DEPENDS chipbus.1)
install(FILES ${PROJECT_BINARY_DIR}/chipbus.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The chipbus maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs Amiga programs on Verilated RTL of Agnus and the fast-RAM bus, checks
where their DMA data lies and measures what contention costs them. Includes
a 68000 SDK, a port for users' RAM cards and a library for C++ tests.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# find_package(chipbus) fails without these. The tools are needed only by the function that runs each.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "pkg-config, libsystemc-dev, libjansson-dev, libelf-dev, libdw-dev, libpng-dev, libzip-dev, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "cmake (>= 3.25), make, g++, gcc-m68k-linux-gnu, verilator (>= 5.006), libgtest-dev, fs-uae")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, parallel")
include(CPack)
