# The one build of the C. By itself it makes libpolylogs; under pip, the extension as well.
cmake_minimum_required(VERSION 3.19...4.0)

file(STRINGS include/polylogs.h version REGEX "^#define POLYLOGS_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(polylogs VERSION ${version} LANGUAGES C)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
  include/polylogs.h include/polylogs.f90)

option(POLYLOGS_STATIC "Build a static library as well as the shared one" OFF)

# A project that has this one as a folder may be built by scikit-build-core too.
if(SKBUILD AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(is_wheel TRUE)
else()
  set(is_wheel FALSE)
endif()

include(cmake/flags.cmake)
include(cmake/libraries.cmake)

add_subdirectory(isa)

file(GLOB sources CONFIGURE_DEPENDS cache/*.c kernels/*/*.c multiprecision/*.c orders/*.c tables/*.c)
add_objects(polylogs_support ${sources})
file(GLOB sources CONFIGURE_DEPENDS api/*.c dispatch/*.c formula/*.c)
add_objects(polylogs_calls ${sources})

add_installed_library(polylogs "Fast, accurate polylogarithms"
  OBJECTS polylogs_calls polylogs_support ${instruction_sets} FORTRAN_MODULE polylogs.f90)

# The Fortran module goes as source, as each compiler has its own format for a compiled one. It has
# no preprocessor, so this takes out its promise of vector calls where the library has none.
file(READ include/polylogs.f90 module)
include(CheckSymbolExists)
check_symbol_exists(POLYLOGS_HAS_VECTOR_CALLS ${PROJECT_SOURCE_DIR}/isa/architecture.h
  POLYLOGS_FOUND_VECTOR_CALLS)
if(NOT POLYLOGS_FOUND_VECTOR_CALLS)
  string(REGEX REPLACE " *!\\$omp declare simd[^\n]*\n" "" module "${module}")
endif()
file(WRITE ${PROJECT_BINARY_DIR}/polylogs.f90 "${module}")
install(FILES include/polylogs.h ${PROJECT_BINARY_DIR}/polylogs.f90 TYPE INCLUDE)

add_subdirectory(compat)
if(is_wheel)
  add_subdirectory(python)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/polylogs)
install(EXPORT polylogs NAMESPACE polylogs:: FILE polylogs-config.cmake
  DESTINATION ${package_folder})
include(CMakePackageConfigHelpers)
write_basic_package_version_file(polylogs-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/polylogs-config-version.cmake DESTINATION ${package_folder})
