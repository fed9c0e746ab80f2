# The interfaces of other libraries. They use polylogs.h, and nothing below it.
