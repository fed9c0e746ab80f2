# The extension. Its kernels are those of libpolylogs. It has the thin layer of calls above them for
# itself, so that Python reaches them in one jump, and chooses an instruction set for itself alone.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT} NumPy)

set(emitted ${CMAKE_CURRENT_BINARY_DIR}/module.c ${CMAKE_CURRENT_BINARY_DIR}/li3_published.h)
add_custom_command(OUTPUT ${emitted}
  COMMAND Python::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/emit.py ${CMAKE_CURRENT_BINARY_DIR}
  DEPENDS emit.py glue.h ../../backends/tables/li3_rational.json VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS *.c ../api/*.c ../baseline/*.c ../equations/*.c ../formula/*.c
  ../dispatch/dispatch.c)
list(FILTER sources EXCLUDE REGEX /vector_calls.c$)
add_library(_glue MODULE ${sources} ${emitted})
target_link_libraries(_glue PRIVATE polylogs_flags polylogs ${system_libraries})
target_include_directories(_glue PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(_glue SYSTEM PRIVATE ${Python_NumPy_INCLUDE_DIRS})
target_compile_definitions(polylogs_calls PRIVATE POLYLOGS_SHARING_KERNELS)

# One binary serves the oldest Python and NumPy of pyproject.toml, and all later ones. NumPy 1.26
# added nothing to the API of 1.25.
target_compile_definitions(_glue PRIVATE NPY_TARGET_VERSION=NPY_1_25_API_VERSION)
if(SKBUILD_SABI_COMPONENT)
  target_link_libraries(_glue PRIVATE Python::SABIModule)
  target_compile_definitions(_glue PRIVATE STABLE_ABI=0x030B0000)
else() # A free-threaded Python has no stable ABI that shows the fields of NumPy's scalars.
  target_link_libraries(_glue PRIVATE Python::Module)
  target_compile_definitions(_glue PRIVATE _CFFI_NO_LIMITED_API)
endif()

string(JOIN . name _glue ${SKBUILD_SOABI})
set_target_properties(_glue PROPERTIES PREFIX "" OUTPUT_NAME ${name})
if(WIN32)
  set_target_properties(_glue PROPERTIES SUFFIX .pyd)
endif()
find_libraries_at(_glue lib)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  # The older kind of run path goes before LD_LIBRARY_PATH, which may lead to another libpolylogs.
  target_link_options(_glue PRIVATE LINKER:--disable-new-dtags)
endif()
install(TARGETS _glue DESTINATION .)
