# Embeds the page that assemble.cmake makes from the files in web/.

file(GLOB web_files CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/web/*)
set(page_template ${CMAKE_CURRENT_BINARY_DIR}/page_template.c)
add_custom_command(OUTPUT ${page_template}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page_template} -P ${CMAKE_CURRENT_LIST_DIR}/assemble.cmake
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/assemble.cmake ${web_files}
  COMMENT "Assembling the HTML page" VERBATIM)
target_sources(chipbus_model PRIVATE ${page_template})
