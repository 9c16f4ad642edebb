# The firmware.
# Each folder here with a CMakeLists.txt is built; see docs/reference/sdk.md for the functions.

include(ChipbusProgram)

# chipbus_add_builtin(NAME [ROM] ...as for chipbus_add_program, or with ROM chipbus_add_rom...)
# Builds the target builtin_NAME and embeds it in the executable, for cb_builtin_program("NAME").
function(chipbus_add_builtin name)
  if(ARGV1 STREQUAL ROM)
    list(POP_FRONT ARGN)
    chipbus_add_rom(builtin_${name} ${ARGN} OPTIONS ${CHIPBUS_NEUTRAL_PATHS})
  else()
    chipbus_add_program(builtin_${name} ${ARGN} OPTIONS ${CHIPBUS_NEUTRAL_PATHS})
  endif()
  set_property(GLOBAL APPEND PROPERTY CHIPBUS_BUILTINS ${name})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     */CMakeLists.txt tests/*/CMakeLists.txt)
list(TRANSFORM folders REPLACE /CMakeLists.txt "")
if(NOT CHIPBUS_TESTS)
  list(FILTER folders EXCLUDE REGEX "^(gallery|tests)")
endif()
foreach(folder IN LISTS folders)
  add_subdirectory(${folder})
endforeach()
