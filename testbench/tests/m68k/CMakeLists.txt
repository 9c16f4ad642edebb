chipbus_add_test(m68k SOURCES vectors_test.cpp LIBRARIES chipbus_model)
