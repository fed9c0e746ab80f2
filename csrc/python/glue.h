/* What cffi exposes; see emit.py. A rank is the place of an instruction set, the best at 0. */
#ifndef POLYLOGS_GLUE_H
#define POLYLOGS_GLUE_H

#include <stddef.h>
#include <stdint.h>

/* NULL past the last. */
const char *polylogs_glue_isa_name(size_t rank);

/*
 * Each adds a backend's methods to a dict, given by its address. On failure the result is -1, and
 * the dict holds the exception under "error".
 */
int polylogs_glue_export_isa(size_t rank, void *dict);
int polylogs_glue_export_rounded(size_t rank, void *dict);
int polylogs_glue_export_baseline(void *dict);

/* The address of the extension's own copy of a call of polylogs.h, or 0. */
uintptr_t polylogs_glue_address(const char *name);
/* Makes those calls use this instruction set. */
void polylogs_glue_choose_isa(size_t rank);
const char *polylogs_glue_message(int status);

#endif
