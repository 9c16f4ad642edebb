# The host-side C library. It has no SystemC in it: cb_simulate() comes from the testbench.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(chipbus_model STATIC ${sources})
target_include_directories(chipbus_model
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/sw/shared)
target_compile_definitions(chipbus_model PRIVATE _GNU_SOURCE CHIPBUS_VERSION="${PROJECT_VERSION}")
target_compile_options(chipbus_model PRIVATE ${CHIPBUS_WARNINGS})
target_link_libraries(chipbus_model PUBLIC PkgConfig::ChipbusLibs m)

# A folder that generates or embeds files says how in its own sources.cmake.
file(GLOB_RECURSE generated CONFIGURE_DEPENDS sources.cmake)
foreach(rules IN LISTS generated)
  include(${rules})
endforeach()
