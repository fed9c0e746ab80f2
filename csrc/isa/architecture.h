/* What this compiler and platform allow. CMakeLists.txt reads it too, with the user's flags. */
#ifndef POLYLOGS_ARCHITECTURE_H
#define POLYLOGS_ARCHITECTURE_H

#if defined(__GNUC__) && defined(__x86_64__)
#define POLYLOGS_X86 1
#elif defined(__GNUC__) && defined(__aarch64__)
#define POLYLOGS_NEON 1
#endif

/* Where the library has the variants of api/vector_calls.c. */
#if defined(__ELF__) && (POLYLOGS_X86 || POLYLOGS_NEON)
#define POLYLOGS_HAS_VECTOR_CALLS 1
#endif

#endif
