# How a library is installed: in a prefix, or in a wheel, whose prefix is the folder of the extension.
if(is_wheel)
  set(CMAKE_INSTALL_LIBDIR lib)
  set(CMAKE_INSTALL_BINDIR .) # Windows looks for an extension's DLL beside it.
endif()
include(GNUInstallDirs)

# Lets a target find the libraries at this path from its own folder, wherever they are installed.
function(find_libraries_at target path)
  if(APPLE)
    set_target_properties(${target} PROPERTIES INSTALL_RPATH @loader_path/${path})
  else()
    set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN/${path})
  endif()
endfunction()

function(add_installed_target target kind)
  add_library(${target} ${kind})
  add_library(polylogs::${target} ALIAS ${target})
  foreach(objects IN LISTS own_OBJECTS)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${objects}>)
  endforeach()
  target_link_libraries(${target} PRIVATE ${system_libraries})
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${own_HEADERS}> $<INSTALL_INTERFACE:${headers}>)
  install(TARGETS ${target} EXPORT polylogs)
endfunction()

# add_installed_library(NAME DESCRIPTION OBJECTS target... [HEADERS folder] [FORTRAN_MODULE file])
#
# Makes the library NAME, with a pkg-config package and a CMake target of that name. Any but
# polylogs itself is built on polylogs, and has its HEADERS installed in a folder of its name.
function(add_installed_library name description)
  cmake_parse_arguments(PARSE_ARGV 2 own "" "HEADERS;FORTRAN_MODULE" OBJECTS)
  foreach(optional base run_path fortran_module)
    set(${optional} "")
  endforeach()
  set(headers ${CMAKE_INSTALL_INCLUDEDIR})
  if(name STREQUAL polylogs)
    set(own_HEADERS ${PROJECT_SOURCE_DIR}/include)
  else()
    set(base polylogs)
    if(own_HEADERS)
      get_filename_component(own_HEADERS ${own_HEADERS} ABSOLUTE)
      string(APPEND headers /${name})
      install(DIRECTORY ${own_HEADERS}/ DESTINATION ${headers})
    endif()
  endif()

  add_installed_target(${name} SHARED)
  if(base)
    target_link_libraries(${name} PUBLIC ${base})
    find_libraries_at(${name} .)
  endif()
  if(is_wheel)
    # A wheel has no links, so a library has one name there. The loader must be told its folder.
    if(NOT WIN32)
      set(run_path "-Wl,-rpath,\${libdir}")
    endif()
  else()
    # An interface only ever grows, so the soname does not follow the version.
    set_target_properties(${name} PROPERTIES SOVERSION 0 VERSION 0.${PROJECT_VERSION})
  endif()

  if(POLYLOGS_STATIC)
    add_installed_target(${name}_static STATIC)
    if(base)
      target_link_libraries(${name}_static PUBLIC ${base}_static)
    endif()
    if(NOT MSVC) # where the DLL's import library has this name
      set_target_properties(${name}_static PROPERTIES OUTPUT_NAME ${name})
    endif()
  endif()

  # Paths relative to the file itself hold wherever `cmake --install --prefix` puts it.
  set(folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  get_filename_component(headers ${headers} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH to_includedir ${folder} ${headers})
  if(own_FORTRAN_MODULE)
    set(fortran_module "fortran_module=\${includedir}/${own_FORTRAN_MODULE}")
  endif()
  list(JOIN system_libraries " " private_libraries)
  configure_file(${PROJECT_SOURCE_DIR}/cmake/package.pc.in ${name}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
