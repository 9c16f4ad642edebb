# The RTL source lists.
add_custom_target(lint-rtl)
