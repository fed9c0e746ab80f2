# The interfaces of other libraries. They use polylogs.h, and nothing below it.

# These two interfaces are written in C's complex types, which MSVC lacks.
if(NOT MSVC)
  foreach(program IN ITEMS tsil 3vil)
    file(GLOB sources CONFIGURE_DEPENDS ${program}/*.c)
    add_objects(${program}_objects ${sources})
    target_include_directories(${program}_objects PRIVATE ../include)
  endforeach()
  add_installed_library(polylogs-tsil "TSIL's interface" OBJECTS tsil_objects HEADERS tsil/include)
  add_installed_library(polylogs-3vil "3VIL's interface" OBJECTS 3vil_objects HEADERS 3vil/include)
endif()
