# The interfaces of other libraries. They use polylogs.h, and nothing below it.

if(MSVC) # It lacks C's complex types, in which they are written.
  return()
endif()

# add_interface(FOLDER ORIGINAL [option of add_installed_library...])
function(add_interface folder original)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  add_objects(${folder}_calls ${sources})
  target_include_directories(${folder}_calls PRIVATE ../include)
  add_installed_library(polylogs-${folder} "The interface of ${original}"
    OBJECTS ${folder}_calls ${ARGN})
endfunction()

add_interface(hplog hplog)
add_interface(chaplin CHAPLIN HEADERS chaplin/include)
add_interface(handyg handyG HEADERS handyg/include FORTRAN_MODULE handyg.f90)
add_interface(tsil TSIL HEADERS tsil/include)
add_interface(3vil 3VIL HEADERS 3vil/include)
