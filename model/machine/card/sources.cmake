# Gives support.c the files that `--card` needs to build a module, wherever chipbus is.

set(root ${PROJECT_SOURCE_DIR})
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${root}
  ${root}/model/machine/card/chip.h ${root}/rtl/expansion/*.sv ${root}/testbench/expansion/module/*
  ${root}/testbench/expansion/card_signal.h ${root}/testbench/expansion/verilated_*.h)
set(rows)
foreach(file IN LISTS files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${root}/${file})
  file(READ ${root}/${file} text HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" text "${text}")
  string(APPEND rows "{\"${file}\", \"${text}\"},\n")
endforeach()
file(CONFIGURE OUTPUT card/card_sources.inc @ONLY CONTENT "@rows@")
set_source_files_properties(machine/card/build/support.c PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/card)
target_link_libraries(chipbus_model PUBLIC ${CMAKE_DL_LIBS})
