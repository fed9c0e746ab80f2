# How all C is compiled and linked. These flags come after the user's CFLAGS, and so override them.
add_library(polylogs_flags INTERFACE)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(MSVC)
  target_compile_options(polylogs_flags INTERFACE /std:c11 /experimental:c11atomics /fp:precise)
  set(system_libraries "")
else()
  # Contraction or fast math would break the error bounds.
  target_compile_options(polylogs_flags INTERFACE
    -std=c11 -O2 -fno-fast-math -ffp-contract=off -fno-math-errno -fvisibility=hidden -Wall -Wextra)
  # The linker sees CFLAGS too. Given -Ofast or fast math, it adds start-up code that flushes
  # subnormal numbers to zero in the whole process.
  add_link_options(-O2 -fno-fast-math -fno-unsafe-math-optimizations)
  set(system_libraries -lm -lpthread)
endif()

# Sources that are compiled once, for the shared library and the static one.
function(add_objects target)
  add_library(${target} OBJECT ${ARGN})
  target_link_libraries(${target} PRIVATE polylogs_flags)
  target_compile_definitions(${target} PRIVATE POLYLOGS_BUILDING_LIBRARY)
endfunction()
