# One translation unit for each instruction set and family, so that an edit compiles only its own.
set(units
  ../kernels/classical/classical.h
  ../kernels/iterated/generalized.h
  ../kernels/iterated/paired_set.h
  ../kernels/equations/collocation.h
  ../kernels/formula/arithmetic.h
  ../kernels/formula/functions.h
  ../kernels/fractional/fractional.h
  ../kernels/iterated/hpl.h
  ../kernels/loops/loops.h
  ../kernels/oneloop/oneloop.h
  ../kernels/oneloop/in_doubles.h
  ../kernels/oneloop/in_pairs.h
  ../kernels/precise/precise.h
  vector_calls.h
  table.h)

# Those of another architecture compile to nothing, so that one build can serve several, as on macOS.
set(instruction_sets "")
foreach(isa avx512 avx2 scalar_fma sse2 neon scalar)
  set(sources "")
  foreach(unit IN LISTS units)
    get_filename_component(name ${unit} NAME_WE)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${isa}/${name}.c)
    file(CONFIGURE OUTPUT ${source}
      CONTENT "#define UNIT \"${unit}\"\n#include \"${CMAKE_CURRENT_SOURCE_DIR}/${isa}.h\"\n")
    list(APPEND sources ${source})
  endforeach()
  add_objects(polylogs_${isa} ${sources})
  list(APPEND instruction_sets polylogs_${isa})
endforeach()
set(instruction_sets ${instruction_sets} PARENT_SCOPE)
