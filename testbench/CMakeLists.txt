# The SystemC testbench, and the program: the model's command line on top of it.

include(ChipbusVerilate)

file(GLOB sources CONFIGURE_DEPENDS sim/*.cpp testing/*.cpp expansion/*.cpp trace/*.cpp)
add_library(chipbus_testbench STATIC ${sources})
target_include_directories(chipbus_testbench
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/model)
target_compile_features(chipbus_testbench PUBLIC cxx_std_17)
target_compile_options(chipbus_testbench PRIVATE ${CHIPBUS_WARNINGS})
# The Verilated models name their own files, which are in the build folder.
cmake_path(IS_PREFIX PROJECT_SOURCE_DIR ${PROJECT_BINARY_DIR} built_in_tree)
if(NOT built_in_tree)
  target_compile_options(chipbus_testbench PRIVATE -fmacro-prefix-map=${PROJECT_BINARY_DIR}/=)
endif()
# Packing the few fields of a record into a vector takes longer than storing them.
set_source_files_properties(sim/simulate.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
target_link_libraries(chipbus_testbench PUBLIC chipbus_model PkgConfig::SystemC)
# The model calls cb_simulate(), which the linker meets first: keep it.
target_link_options(chipbus_testbench INTERFACE LINKER:--undefined=cb_simulate)

chipbus_verilate(chipbus_testbench PREFIX Vamiga_board TOP amiga_board REGIONS WITH sim/quick_edge.h
                 SOURCES ${PROJECT_SOURCE_DIR}/rtl/shortcuts/kept.vlt ${CHIPBUS_BOARD_RTL}
                 ARGS -DCHIPBUS_SHORTCUTS -fno-dfg -fno-split)
chipbus_verilate(chipbus_testbench PREFIX Vopen_board TOP amiga_board OPEN
                 SOURCES ${CHIPBUS_BOARD_RTL})
chipbus_verilate(chipbus_testbench PREFIX Vcpu_bridge TOP cpu_bridge NO_INLINE REGIONS
                 SOURCES ${PROJECT_SOURCE_DIR}/rtl/bridge/cpu_bridge.sv)
include(expansion/sources.cmake)

add_executable(chipbus main.c)
target_compile_options(chipbus PRIVATE ${CHIPBUS_WARNINGS})
target_link_libraries(chipbus PRIVATE chipbus_testbench)
set_target_properties(chipbus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
