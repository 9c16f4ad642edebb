# Puts the styles and scripts into web/page.html, and writes the result to OUTPUT as a C string.

cmake_minimum_required(VERSION 3.25)

set(styles page.css charts.css)
set(scripts dom.js format.js plot.js screen.js findings.js frame_map.js contention.js
            memory.js figures.js gates.js run.js bench.js sweep.js main.js)

file(READ ${CMAKE_CURRENT_LIST_DIR}/web/page.html page)

function(fill slot)
  set(joined "")
  foreach(name IN LISTS ARGN)
    file(READ ${CMAKE_CURRENT_LIST_DIR}/web/${name} text)
    string(APPEND joined "${text}\n")
  endforeach()
  string(REPLACE ${slot} "${joined}" page "${page}")
  set(page "${page}" PARENT_SCOPE)
endfunction()

fill(@STYLE@ ${styles})
fill(@SCRIPT@ ${scripts})

string(HEX "${page}" digits)
string(REGEX REPLACE "(..)" "\\\\x\\1" escapes "${digits}")
file(WRITE ${OUTPUT} "const char cb_page_template[] = \"${escapes}\";\n")
