# The interfaces of other libraries. They use polylogs.h, and nothing below it.

# These pass complex numbers as gfortran does, for which MSVC has no type.
if(NOT MSVC)
  add_objects(hplog_calls hplog/hplog.c)
  add_objects(chaplin_calls chaplin/chaplin.c)
  add_objects(handyg_calls handyg/g.c handyg/module.c)
  foreach(objects hplog_calls chaplin_calls handyg_calls)
    target_include_directories(${objects} PRIVATE ../include)
  endforeach()
  add_installed_library(polylogs-hplog "The interface of hplog" OBJECTS hplog_calls)
  add_installed_library(polylogs-chaplin "The interface of CHAPLIN" OBJECTS chaplin_calls
    HEADERS chaplin/include)
  add_installed_library(polylogs-handyg "The interface of handyG" OBJECTS handyg_calls
    HEADERS handyg/include FORTRAN_MODULE handyg.f90)
endif()

# These two interfaces are written in C's complex types, which MSVC lacks.
if(NOT MSVC)
  foreach(program IN ITEMS tsil 3vil)
    file(GLOB sources CONFIGURE_DEPENDS ${program}/*.c)
    add_objects(${program}_calls ${sources})
    target_include_directories(${program}_calls PRIVATE ../include)
  endforeach()
  add_installed_library(polylogs-tsil "The interface of TSIL" OBJECTS tsil_calls
    HEADERS tsil/include)
  add_installed_library(polylogs-3vil "The interface of 3VIL" OBJECTS 3vil_calls
    HEADERS 3vil/include)
endif()
