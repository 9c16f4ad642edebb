# The `coverage` target, which builds a second tree with CHIPBUS_COVERAGE on and runs tests in it.

if(CHIPBUS_COVERAGE)
  find_package(verilator REQUIRED)
  foreach(runtime chipbus_verilated chipbus_card_runtime)
    target_sources(${runtime} PRIVATE ${VERILATOR_ROOT}/include/verilated_cov.cpp)
  endforeach()
  return()
endif()

add_custom_target(coverage
  COMMAND ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} -B ${PROJECT_BINARY_DIR}/coverage -G Ninja
          -DCHIPBUS_COVERAGE=ON --log-level=WARNING
          -DCMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER}
          -DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/measure.sh ${PROJECT_BINARY_DIR}/coverage
  COMMENT "Measuring the tests' line coverage of rtl/"
  USES_TERMINAL VERBATIM)

# The report, on counts whose answer is known.
add_test(NAME Coverage.ReportJudgesCounts COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/report_test.sh)
set_tests_properties(Coverage.ReportJudgesCounts PROPERTIES LABELS coverage)
