# The programs that test the library from within. builds.py configures this for each compiler.
cmake_minimum_required(VERSION 3.19...4.0)
project(native LANGUAGES C)

set(POLYLOGS_STATIC ON)
add_subdirectory(../../csrc csrc)
target_compile_options(polylogs_flags INTERFACE -Werror ${OVERRIDING_FLAGS})

function(add_program name library)
  add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PRIVATE polylogs_flags ${library} -lm -pthread)
  get_directory_property(flags DIRECTORY ../../csrc LINK_OPTIONS)
  target_link_options(${name} PRIVATE ${flags} ${PROGRAM_FLAGS})
endfunction()

add_program(driver polylogs_static driver.c)
add_program(precision polylogs_static precision.c)
add_program(narrow_precision polylogs_static precision.c)
target_compile_options(narrow_precision PRIVATE -mlong-double-64)

# One instruction set is enough for the cache, which holds about half of what threads.c uses.
add_library(scalar STATIC EXCLUDE_FROM_ALL
  $<TARGET_OBJECTS:polylogs_scalar> $<TARGET_OBJECTS:polylogs_support>)
add_program(threads scalar threads.c ../../csrc/cache/cache.c)
target_compile_definitions(threads PRIVATE POLYLOGS_CACHE_BYTES=16384)
