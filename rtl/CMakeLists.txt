# The RTL source lists, and the target that lints them.

# Packages come before the modules that use them.
file(GLOB packages CONFIGURE_DEPENDS *_pkg.sv */*_pkg.sv)
file(GLOB modules CONFIGURE_DEPENDS *.sv agnus/*.sv cia/*.sv paula/*.sv shortcuts/*.sv)
set(CHIPBUS_BOARD_RTL ${packages} ${modules})
list(REMOVE_DUPLICATES CHIPBUS_BOARD_RTL)
set(CHIPBUS_BOARD_RTL ${CHIPBUS_BOARD_RTL} PARENT_SCOPE)

# Every model is Verilated with -Wall, and adds itself to this target.
add_custom_target(lint-rtl)
