# Cross-compiles 68000 programs and ROMs with the SDK; see docs/reference/sdk.md.
#
#   chipbus_add_program(NAME SOURCES file... [DEFINITIONS name[=value]...] [INCLUDES folder...]
#                       [OPTIONS flag...] [LINK_OPTIONS flag...] [DEPENDS file...]
#                       [CPU 68000|68020] [EXCLUDE_FROM_ALL])
#   chipbus_add_rom(NAME ...the same... [LINKER_SCRIPT file])
#
# Each makes a target NAME. Its property CHIPBUS_FILE is the path of NAME.elf or NAME.rom in the
# current build folder: $<TARGET_PROPERTY:NAME,CHIPBUS_FILE>. A ROM has NAME.elf beside it.

include_guard(GLOBAL)

# Sets `sdk` and `flags` in the caller. The tools are found on first use, so that a project which
# builds no firmware does not need them.
function(_chipbus_toolchain)
  find_program(CHIPBUS_M68K_GCC m68k-linux-gnu-gcc REQUIRED)
  find_program(CHIPBUS_M68K_AR m68k-linux-gnu-ar REQUIRED)
  find_program(CHIPBUS_M68K_OBJCOPY m68k-linux-gnu-objcopy REQUIRED)
  cmake_path(SET sdk NORMALIZE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../sw/sdk")
  set(flags
    -m68000 -msoft-float -O2 -g -Wall -Wextra ${CHIPBUS_WARNINGS}
    -fno-pic -fomit-frame-pointer -ffunction-sections -fdata-sections
    # Not -ffreestanding, under which a main() that reaches its end would not return 0.
    -fno-builtin
    # Only the compiler's own headers; the definition keeps <limits.h> from seeking a C library.
    -nostdinc -iwithprefix include -D_LIBC_LIMITS_H_ "-I${sdk}/include"
    # GCC would otherwise merge byte accesses into longs at odd addresses, which trap.
    -mstrict-align -fno-store-merging -fno-expensive-optimizations
    # Low addresses are real memory here, and Exec's lists overlay one type on another.
    --param=min-pagesize=0 -fno-delete-null-pointer-checks -fno-strict-aliasing
    # Every caller stays in the backtrace, and twin functions keep their own names.
    -fno-optimize-sibling-calls -fno-ipa-icf)
  if(EXISTS "${sdk}/../shared/host_port.h")  # installed, it is among the SDK's headers
    cmake_path(SET shared NORMALIZE "${sdk}/../shared")
    list(APPEND flags "-I${shared}")
  endif()
  set(sdk "${sdk}" PARENT_SCOPE)
  set(flags "${flags}" PARENT_SCOPE)
endfunction()

# Adds a rule for each source, and sets `objects` in the caller.
function(_chipbus_compile name sources flags depends)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.m68k")
  set(objects)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source FILENAME file)
    if(file MATCHES "\\.[sS]$")
      cmake_path(GET source PARENT_PATH source_folder)
      set(language -x assembler-with-cpp -Wa,--register-prefix-optional "-I${source_folder}")
    elseif(file MATCHES "\\.c$")
      set(language -std=gnu11)
    elseif(file MATCHES "\\.h$")
      continue()
    else()
      message(FATAL_ERROR "${name}: ${file} is neither C (.c) nor GNU assembly (.s, .S)")
    endif()
    list(LENGTH objects index)  # sources in different folders may share a name
    set(object "${folder}/${index}-${file}.o")
    add_custom_command(OUTPUT "${object}"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
      COMMAND "${CHIPBUS_M68K_GCC}" ${language} ${flags} -MMD -MF "${object}.d"
              -c "${source}" -o "${object}"
      DEPENDS "${source}" ${depends} DEPFILE "${object}.d"
      COMMENT "Compiling ${file} of ${name} for the 68000" VERBATIM)
    list(APPEND objects "${object}")
  endforeach()
  set(objects "${objects}" PARENT_SCOPE)
endfunction()

# The start-up code and helpers are built once for each build tree.
function(_chipbus_add_runtime)
  if(TARGET chipbus_runtime)
    return()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS "${sdk}/runtime/*.[cS]")
  list(APPEND flags ${CHIPBUS_NEUTRAL_PATHS})
  _chipbus_compile(runtime "${sources}" "${flags}" "")
  set(archive "${CMAKE_CURRENT_BINARY_DIR}/libchipbus_runtime.a")
  add_custom_command(OUTPUT "${archive}"
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${archive}"
    COMMAND "${CHIPBUS_M68K_AR}" rcs "${archive}" ${objects}
    DEPENDS ${objects} COMMENT "Archiving the 68000 runtime" VERBATIM)
  add_custom_target(chipbus_runtime DEPENDS "${archive}")
  set_target_properties(chipbus_runtime PROPERTIES CHIPBUS_FILE "${archive}")
endfunction()

# `kind` is elf for a program and rom for a ROM.
function(_chipbus_add_firmware name kind)
  cmake_parse_arguments(PARSE_ARGV 2 arg "EXCLUDE_FROM_ALL" "CPU;LINKER_SCRIPT"
                        "SOURCES;DEFINITIONS;INCLUDES;OPTIONS;LINK_OPTIONS;DEPENDS")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES)
    message(FATAL_ERROR "${name}: expected SOURCES and a list of files after the name")
  endif()
  if("CPU" IN_LIST arg_KEYWORDS_MISSING_VALUES OR NOT "${arg_CPU}" MATCHES "^(|68000|68020)$")
    message(FATAL_ERROR "${name}: CPU must be 68000 or 68020, not '${arg_CPU}'")
  endif()
  _chipbus_toolchain()
  _chipbus_add_runtime()
  if(arg_CPU)  # the runtime is 68000 code, which runs on both
    list(TRANSFORM flags REPLACE "^-m68000$" "-m${arg_CPU}")
  endif()
  get_target_property(runtime chipbus_runtime CHIPBUS_FILE)

  list(TRANSFORM arg_DEFINITIONS PREPEND -D)
  foreach(folder IN LISTS arg_INCLUDES)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    list(APPEND flags "-I${folder}")
  endforeach()
  list(APPEND flags ${arg_DEFINITIONS} ${arg_OPTIONS})
  _chipbus_compile(${name} "${arg_SOURCES}" "${flags}" "${arg_DEPENDS}")

  if(arg_LINKER_SCRIPT)
    cmake_path(ABSOLUTE_PATH arg_LINKER_SCRIPT OUTPUT_VARIABLE script)
  elseif(kind STREQUAL rom)
    set(script "${sdk}/bare_rom.ld")
  else()
    set(script "${sdk}/program.ld")
  endif()
  if(kind STREQUAL elf)
    list(APPEND arg_LINK_OPTIONS -Wl,--emit-relocs)
  endif()
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_custom_command(OUTPUT "${stem}.elf"
    COMMAND "${CHIPBUS_M68K_GCC}" -m68000 -nostdlib -static "-L${sdk}" -T "${script}"
            -Wl,--gc-sections,--build-id=none,--nmagic,--no-warn-rwx-segments,-z,noexecstack
            ${arg_LINK_OPTIONS} ${objects} "${runtime}" -o "${stem}.elf"
    DEPENDS ${objects} "${script}" "${runtime}" chipbus_runtime
    COMMENT "Linking ${name}.elf for the 68000" VERBATIM)
  if(kind STREQUAL rom)
    add_custom_command(OUTPUT "${stem}.rom"
      COMMAND "${CHIPBUS_M68K_OBJCOPY}" -O binary --pad-to 0x1000000 "${stem}.elf" "${stem}.rom"
      DEPENDS "${stem}.elf" COMMENT "Making the image ${name}.rom" VERBATIM)
  endif()

  set(all ALL)
  if(arg_EXCLUDE_FROM_ALL)
    set(all)
  endif()
  add_custom_target(${name} ${all} DEPENDS "${stem}.${kind}")
  set_target_properties(${name} PROPERTIES CHIPBUS_FILE "${stem}.${kind}" CHIPBUS_ELF "${stem}.elf"
                                           CHIPBUS_OBJECTS "${objects}")
endfunction()

function(chipbus_add_program name)
  _chipbus_add_firmware(${name} elf ${ARGN})
endfunction()

function(chipbus_add_rom name)
  _chipbus_add_firmware(${name} rom ${ARGN})
endfunction()
