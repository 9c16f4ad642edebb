# Writes PREFIX__Regions.h in FOLDER, for testbench/expansion/regions.h. It names the parts of the
# model's eval(), and the trigger of each clock, if this Verilator was TRIED and they are all found.
# Otherwise it names nothing, and the model is evaluated in the plain way.

file(READ ${HOT} hot)
file(READ ${COLD} cold)
set(root ${PREFIX}___024root)
set(known ${TRIED})
set(declarations)
set(members)

# Gives Regions a `member` for the function whose name matches `pattern`.
macro(name_function member pattern)
  if(hot MATCHES "void (${root}___${pattern})[(]${root}[*] vlSelf[)] {")
    string(APPEND declarations "void ${CMAKE_MATCH_1}(${root} *);\n")
    string(APPEND members "  static constexpr auto ${member} = ${CMAKE_MATCH_1};\n")
  else()
    set(known OFF)
  endif()
endmacro()
name_function(inputs "eval_ico")
name_function(edges "eval_triggers[_vec]*__act")
name_function(registers "eval_nba")

# The model's debugging messages say which trigger is which.
string(REGEX MATCHALL "index [0-9]+ is active: @[^\"]*" triggers "${cold}")
list(REMOVE_DUPLICATES triggers)
list(LENGTH triggers count)
foreach(trigger IN LISTS triggers)
  if(trigger MATCHES "index ([0-9]+) is active: @[(]posedge ([a-z_]+)[)]")
    string(APPEND members "  static constexpr uint64_t ${CMAKE_MATCH_2} = 1U << ${CMAKE_MATCH_1};\n")
  endif()
endforeach()

set(text "#pragma once\n#include \"${root}.h\"\n#include \"expansion/regions.h\"\n")
if(known AND triggers)
  string(APPEND text "${declarations}template <>\nstruct chipbus::Regions<${root}> {
  static constexpr bool kKnown = true;
  static constexpr unsigned kTriggers = ${count};\n${members}};\n")
elseif(TRIED)
  message(WARNING "This Verilator has laid out ${PREFIX} in an unknown way, so it will run slowly.")
endif()
file(WRITE ${FOLDER}/${PREFIX}__Regions.h "${text}")
