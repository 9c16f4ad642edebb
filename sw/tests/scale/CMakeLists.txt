# The programs of the benchmark and of the scale suite.

foreach(name trivial churn blocks findings packed screen)
  chipbus_add_program(scale_${name} SOURCES ${name}.c)
endforeach()
