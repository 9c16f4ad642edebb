# The firmware.
