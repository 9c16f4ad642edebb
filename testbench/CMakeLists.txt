# The SystemC testbench and the program.
