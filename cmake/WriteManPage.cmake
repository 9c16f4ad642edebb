# Writes PAGE from TEMPLATE and PROGRAM's own --help, so that the two cannot disagree.

function(read_help variable)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

function(append_section command)
  read_help(text ${command})
  string(REPLACE "\\" "\\e" text "${text}")
  string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")  # not a request
  string(REGEX REPLACE "^Usage: ([^\n]*)" ".B \\1\n.PP" text "${text}")
  string(REGEX REPLACE "\n\n([^\n ][^\n]*):\n" "\n.SS \\1\n" text "${text}")
  string(REGEX REPLACE "\n  (--[^ \n]+( [^ \n]+)?)(  +|\n +)" "\n.TP\n.B \\1\n" text "${text}")
  # An option's further lines are run together, unless they are the rows of a table.
  string(REGEX REPLACE "\n          +([^\n ]+  )" "\n.br\n\\1" text "${text}")
  string(REGEX REPLACE "\n          +" "\n" text "${text}")
  string(REPLACE "\n\n" "\n.PP\n" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(TOUPPER ${command} title)
  set(COMMANDS "${COMMANDS}.SH CHIPBUS ${title}\n${text}" PARENT_SCOPE)
endfunction()

read_help(overview)
string(REGEX MATCHALL "\n  [a-z]+" commands "${overview}")
list(TRANSFORM commands STRIP)
foreach(command IN LISTS commands)
  append_section(${command})
endforeach()
string(STRIP "${COMMANDS}" COMMANDS)
file(READ ${TEMPLATE} page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${PAGE} "${page}")
