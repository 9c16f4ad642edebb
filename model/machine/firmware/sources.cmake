# Lists the firmware files that firmware.c embeds.

get_target_property(rom system_rom CHIPBUS_FILE)
get_target_property(rom_elf system_rom CHIPBUS_ELF)
get_target_property(resident system_resident CHIPBUS_FILE)
get_target_property(guarded guarded_rom CHIPBUS_FILE)
get_target_property(guarded_elf guarded_rom CHIPBUS_ELF)
set(files "${rom}" "${rom_elf}" "${resident}" "${guarded}" "${guarded_elf}")
add_dependencies(chipbus_model system_rom system_resident guarded_rom)

set(rows)
get_property(builtins GLOBAL PROPERTY CHIPBUS_BUILTINS)
foreach(name IN LISTS builtins)
  get_target_property(file builtin_${name} CHIPBUS_FILE)
  string(MAKE_C_IDENTIFIER "builtin_${name}" symbol)
  string(APPEND rows " \\\n  X(${symbol}, \"${name}\", \"${file}\")")
  list(APPEND files "${file}")
  add_dependencies(chipbus_model builtin_${name})
endforeach()

file(CONFIGURE OUTPUT firmware/embedded_files.h @ONLY CONTENT [[
#define CB_ROM_PATH "@rom@"
#define CB_ROM_ELF_PATH "@rom_elf@"
#define CB_GUARDED_ROM_PATH "@guarded@"
#define CB_GUARDED_ROM_ELF_PATH "@guarded_elf@"
#define CB_RESIDENT_PATH "@resident@"
#define CB_BUILTIN_PROGRAMS(X)@rows@
]])

# A project that fetches chipbus may use LTO, which cannot see the symbols the assembler defines.
set_source_files_properties(machine/firmware/firmware.c PROPERTIES
  OBJECT_DEPENDS "${files}" COMPILE_OPTIONS -fno-lto
  INCLUDE_DIRECTORIES "${CMAKE_CURRENT_BINARY_DIR}/firmware")
